#!/usr/bin/env nextflow

include { IIDCHECK } from './subworkflows/iidcheck'
include { IIDCHECK_GATE } from './modules/gate'
include { existingFile; plainName } from './functions/files'
include { optionTable } from './functions/options'
include { complaints; outcome; writeSummary } from './functions/outcomes'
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
    def outdir = outputFolder(given.outdir)
    def studies = given.studies ? manyStudies(given, options) : oneStudy(given, options)

    IIDCHECK(channel.fromList(studies.findResults { study -> study.input }), options, given.jar ?: [])

    IIDCHECK.out.summary.view { meta, summary -> (given.studies ? "${meta.id}:\n" : '') + summary.getText('UTF-8') }

    // Publishing only adds files, and an earlier contrast's table would pass for this run's.
    IIDCHECK.out.tables
        .filter { _meta, tables -> tables.every { table -> table.name != 'genes.tsv' } }
        .subscribe { meta, _tables -> (given.studies ? outdir.resolve(plainName(meta.id)) : outdir).resolve('genes.tsv').delete() }

    def ch_complaints = IIDCHECK.out.results
        .toList()
        .map { finished ->
            def results = finished.collectEntries { meta, json -> [(meta.id): json] }
            def outcomes = studies.collect { study -> outcome(study, results[study.id]) }
            if (given.studies) {
                writeSummary(outdir.resolve('summary.tsv'), outcomes)
            }
            def messages = complaints(outcomes, given.fail_on_dependence)
            if (messages) {
                log.error(messages.join('\n\n'))
            }
            messages
        }
    IIDCHECK_GATE(ch_complaints.filter { messages -> !messages.isEmpty() })
}

def outputFolder(path) {
    def outdir = file(path, glob: false)
    if (outdir.exists() && !outdir.isDirectory()) {
        error("iidcheck: --outdir names '${path}', which is not a folder.")
    }
    return outdir
}

def oneStudy(given, options) {
    if (!given.matrix) {
        error('iidcheck: --matrix or --studies is required. See --help, or try the example study with -profile test.')
    }
    checkBlocks(options)
    def matrix = existingFile('matrix', given.matrix)
    def id = matrix.simpleName ?: matrix.name
    return [[id: id, input: [[id: id], matrix, given.input ? existingFile('input', given.input) : []]]]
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
