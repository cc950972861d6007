#!/usr/bin/env nextflow

include { IIDCHECK } from './subworkflows/iidcheck'
include { IIDCHECK_GATE } from './modules/gate'
include { existingFile; plainName } from './functions/files'
include { optionTable; resultFiles } from './functions/options'
include { complaints; outcome; summaryFiles; writeSummary } from './functions/outcomes'
include { publish; requireSafe } from './functions/publish'
include { checkBlocks; helpText; typedParameters } from './functions/schema'
include { readStudies } from './functions/studies'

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
    def studies = given.studies ? manyStudies(given, options) : oneStudy(given, options)
    def places = studies
        .findAll { study -> study.input }
        .collectEntries { study -> [(study.id): [folder: given.studies ? outdir.resolve(plainName(study.id)) : outdir, patterns: resultFiles()]] }
    def summaryPlace = [folder: outdir, patterns: summaryFiles()]
    requireSafe((given.studies ? [summaryPlace] : []) + places.values(), studies.collectMany { study -> study.files })

    IIDCHECK(channel.fromList(studies.findResults { study -> study.input }), options, given.jar ?: [])

    IIDCHECK.out.summary.view { meta, summary -> (given.studies ? "${meta.id}:\n" : '') + summary.getText('UTF-8') }

    def ch_complaints = IIDCHECK.out.results
        .map { meta, json -> [meta.id, [results: json, problem: publish(places[meta.id], filesBeside(json))]] }
        .toList()
        .map { published ->
            def finished = published.collectEntries()
            def outcomes = studies.collect { study -> outcome([fail_on: given.fail_on] + study + (finished[study.id] ?: [:])) }
            def problem = given.studies ? publish(summaryPlace, writeSummary(outcomes)) : null
            def messages = complaints(outcomes, given.fail_on_dependence) + (problem ? ["iidcheck: ${problem}"] : [])
            if (messages) {
                log.error(messages.join('\n\n'))
            }
            messages
        }
    IIDCHECK_GATE(ch_complaints.filter { messages -> !messages.isEmpty() })
}

def filesBeside(results) {
    return resultFiles().keySet().collectEntries { name -> [(name): results.resolveSibling(name)] }.findAll { _name, path -> path.exists() }
}

def oneStudy(given, options) {
    if (!given.matrix) {
        error('iidcheck: --matrix or --studies is required. See --help, or try the example study with -profile test.')
    }
    checkBlocks(options)
    def matrix = existingFile('matrix', given.matrix)
    def id = matrix.simpleName ?: matrix.name
    def sheet = given.input ? existingFile('input', given.input) : []
    return [[id: id, input: [[id: id], matrix, sheet], files: sheet ? [matrix, sheet] : [matrix]]]
}

def manyStudies(given, options) {
    def clash = ['matrix', 'input', 'name'].find { name -> given[name] }
    if (clash) {
        error("iidcheck: --${clash} cannot be used with --studies. Make it a column of that file.")
    }
    def studies = readStudies(existingFile('studies', given.studies), options)
    studies.findAll { study -> study.problem }.each { study -> log.warn("Skipping the study '${study.id}'. ${study.problem}") }
    return studies
}
