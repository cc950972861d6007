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
    def corrected = given.corrected as Boolean ?: false
    refuse(rules.unsafe(plain.collect { study -> folders[study.id] }, summarized ? outdir : null, corrected, inputs))

    def ch_plain = channel.fromList(plain.collect { study -> [[study.id, null, null], folders[study.id]] })
    IIDCHECK(channel.fromList(studies.findResults { study -> study.input }), options, jar)

    // Contrasts and parts are summed up at the end.
    IIDCHECK.out.summary
        .filter { meta, _summary -> meta.split == null && meta.contrast == null }
        .view { meta, summary -> (given.studies ? meta.id + ':\n' : '') + summary.getText('UTF-8') }

    // Their folders are known only once the files have been read.
    def ch_plans = IIDCHECK.out.contrasts.map { meta, contrasts ->
        refuse(rules.unsafe(contrasts.findResults { contrast -> contrast.error ? null : folders[meta.id].resolve(contrast.folder) }, null, corrected, inputs))
        [[meta.id], contrasts]
    }
    def ch_folders = ch_plans
        .flatMap { key, contrasts -> contrasts.findResults { contrast -> contrast.error ? null : [key + [contrast.split, contrast.contrast], folders[key[0]].resolve(contrast.folder)] } }
        .mix(ch_plain)
    // publishDir would delete whatever has a result's name, and takes no turns with other runs.
    def ch_complaints = IIDCHECK.out.results
        .map { meta, json -> [[meta.id, meta.split, meta.contrast], json] }
        .join(ch_folders)
        .map { key, json, folder -> [key, [results: json, problem: rules.publish(json.parent, folder)]] }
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
            def project = rules.project(outdir, inputs) { text -> log.warn("iidcheck: ${text}") }
            def rows = outcomes.collect { one -> one.row }
            // The folder of a study that failed as a whole is left as it was.
            def within = given.studies ? known.findResults { key, value -> key.size() == 1 || !value.problem ? rules.folder(key[0]) : null }.unique() : ['']
            def problem = given.studies || (summarized && known)
                ? rules.problem { project.summarize(rows, within, outcomes.any { one -> one.kind == 'contrast' }, withParts) }
                : rows.every { row -> row.folder } ? rules.problem { project.keepOnlyItsOwn() } : null
            rules.lines(outcomes.findResults { one -> one.kind == 'study' ? null : one.row }).each { line -> println(line) }
            def messages = complaints(outcomes) + (problem ? ["iidcheck: ${problem}"] : [])
            if (messages) {
                log.error(messages.join('\n\n'))
            }
            messages
        }
    IIDCHECK_GATE(ch_complaints.filter { messages -> !messages.isEmpty() })
}

def refuse(problem) {
    if (problem) {
        error("iidcheck: ${problem}")
    }
}
