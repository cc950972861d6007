#!/usr/bin/env nextflow

include { IIDCHECK } from './subworkflows/iidcheck'
include { IIDCHECK_GATE } from './modules/gate'
include { existingFile } from './functions/files'
include { optionTable; typed } from './functions/options'

workflow {
    if (params.matrix == null) {
        error('iidcheck: --matrix is required. To try the example study, use -profile test.')
    }
    def matrix = existingFile('matrix', params.matrix)
    def sheet = params.input == null ? [] : existingFile('input', params.input)
    def gated = typed('fail_on_dependence', 'flag', params.fail_on_dependence)
    def options = optionTable().collectEntries { name, _row -> [(name): params.containsKey(name) ? params[name] : null] }

    IIDCHECK(channel.of([[id: matrix.simpleName], matrix, sheet]), options, params.jar ?: [])

    IIDCHECK.out.summary.view { _meta, summary -> summary.getText('UTF-8') }

    if (gated) {
        IIDCHECK_GATE(IIDCHECK.out.verdict.filter { _meta, verdict -> verdict == 'dependent' }.collect { meta, _verdict -> meta.id })
    }
}
