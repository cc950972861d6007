#!/usr/bin/env nextflow

include { IIDCHECK } from './subworkflows/iidcheck'
include { IIDCHECK_GATE } from './modules/gate'
include { chosenJar; existingFile; rulesOf } from './functions/files'
include { optionTable } from './functions/options'
include { complaints; contrastOutcome; outcome } from './functions/outcomes'
include { helpText; typedParameters } from './functions/schema'
include { manyStudies; oneStudy } from './functions/studies'

workflow {
    def given = typedParameters(params)
    if (given.help) {
        println(helpText())
        return
    }
    // Nextflow leaves a stray 'true' after -stub-run.
    def stray = args.find { word -> word != 'true' }
    if (stray) {
        error("iidcheck: '${stray}' belongs to no parameter. Separate columns by commas, and quote a value with spaces.")
    }
    def options = given.subMap(optionTable().keySet())
    def outdir = file(given.outdir, glob: false)
    // A missing matrix is named before the jar is built.
    def single = given.studies ? null : oneStudy(given, options)
    def jar = chosenJar(given.jar)
    def rules = rulesOf(jar)
    def studies = single ?: manyStudies(rules, given, options)
    def contrastsFile = given.contrasts ? [existingFile('contrasts', given.contrasts)] : []
    def splitting = studies.findAll { study -> rules.splits(options + (study.options ?: [:])) }
    def summarized = given.studies || given.contrasts || splitting
    def folders = studies.collectEntries { study -> [(study.id): given.studies ? outdir.resolve(rules.folder(study.id)) : outdir] }
    def inputs = studies.collectMany { study -> study.files } + contrastsFile
    def withParts = !splitting.isEmpty()
    def plain = studies.findAll { study -> study.input && !(study.contrasts ?: given.contrasts) && !(study in splitting) }
    refuse(rules.unsafe(plain.collect { study -> folderOf(rules, folders, study) }, summarized ? outdir : null, withParts, inputs))

    IIDCHECK(channel.fromList(studies.findResults { study -> study.input }), options, jar)

    IIDCHECK.out.summary.view { meta, summary ->
        (summarized ? [given.studies ? meta.id : null, meta.split, meta.contrast].findAll().join('/') + ':\n' : '') + summary.getText('UTF-8')
    }

    // The folders of contrasts and parts are known only once the files have been read.
    def ch_plans = IIDCHECK.out.contrasts.map { meta, contrasts ->
        def own = contrasts.findAll { contrast -> !contrast.error }.collect { contrast -> folderOf(rules, folders, meta + contrast.subMap('split', 'contrast')) }
        refuse(rules.unsafe(own, null, false, inputs))
        [[meta.id], contrasts]
    }
    // publishDir would delete whatever has a result's name, and takes no turns with other runs.
    def ch_complaints = IIDCHECK.out.results
        .map { meta, json -> [[meta.id, meta.split, meta.contrast], [results: json, problem: rules.publish(json.parent, folderOf(rules, folders, meta))]] }
        .mix(ch_plans)
        .toList()
        .map { events ->
            def known = events.collectEntries()
            def outcomes = studies.collectMany { own ->
                def study = given.subMap('fail_on', 'fail_on_dependence') + own
                known[[study.id]]?.collect { contrast -> contrastOutcome(rules, study + (known[[study.id, contrast.split, contrast.contrast]] ?: [:]), contrast, given.studies) }
                    ?: [outcome(rules, study + (known[[study.id, null, null]] ?: [:]))]
            }
            // A contrasts file that cannot be read leaves the earlier summary with its results.
            def problem = given.studies || (summarized && known) ? rules.summarize(outdir, outcomes.collect { one -> one.row }, outcomes.any { one -> one.kind == 'contrast' }, withParts) : null
            def messages = complaints(outcomes) + (problem ? ["iidcheck: ${problem}"] : [])
            if (messages) {
                log.error(messages.join('\n\n'))
            }
            messages
        }
    IIDCHECK_GATE(ch_complaints.filter { messages -> !messages.isEmpty() })
}

def folderOf(rules, folders, meta) {
    return [meta.split, meta.contrast].findAll().inject(folders[meta.id]) { folder, id -> folder.resolve(rules.folder(id)) }
}

def refuse(problem) {
    if (problem) {
        error("iidcheck: ${problem}")
    }
}
