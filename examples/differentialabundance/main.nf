#!/usr/bin/env nextflow
// A host pipeline with nf-core/differentialabundance's three inputs. Each contrast is checked first:
// it goes on to limma, with the terms that iidcheck adds, unless someone must look at it.

include { IIDCHECK } from '../../workflows/subworkflows/iidcheck'

params.matrix = "${projectDir}/../rnaseq/salmon.merged.gene_counts.tsv"
params.input = "${projectDir}/../rnaseq/samples.csv"
params.contrasts = "${projectDir}/contrasts.csv"
params.outdir = 'results'
params.batch = null
params.order = null
params.iidcheck_jar = null

process LIMMA {
    tag { name }
    conda "${moduleDir}/environment.yml"
    publishDir params.outdir, mode: 'copy'

    input:
    tuple val(name), path(results), path(tables)
    path counts, stageAs: 'counts'
    path program

    output:
    path '*.limma.tsv'

    script:
    """
    LC_ALL=C.UTF-8 Rscript ${program} ${counts} ${results} samples.tsv covariates.tsv ./${name}.limma.tsv
    """
}

workflow {
    def matrix = file(params.matrix)
    def sheet = file(params.input)
    def options = [contrasts: file(params.contrasts), batch: params.batch, order: params.order]
    IIDCHECK(channel.of([[id: 'study'], matrix, sheet]), options, params.iidcheck_jar ?: [])

    def ch_judged = IIDCHECK.out.action
        .join(IIDCHECK.out.results, failOnMismatch: true)
        .join(IIDCHECK.out.tables, failOnMismatch: true)
        .join(IIDCHECK.out.report, failOnMismatch: true)
        .branch { _meta, action, results, _tables, _report ->
            held: objection(action, results) != null
            passed: true
        }
    def ch_models = ch_judged.passed.map { meta, _action, results, tables, _report -> [fileName(meta.contrast), results, tables] }
    LIMMA(ch_models, matrix, file("${moduleDir}/limma.R"))
    IIDCHECK.out.contrasts.flatMap { _meta, contrasts -> contrasts.findAll { contrast -> contrast.error } }.view { contrast ->
        "${contrast.id} is held back, as it could not be checked: ${contrast.error}"
    }
    ch_judged.held.view { meta, action, results, _tables, report ->
        "${meta.contrast} is held back, as ${objection(action, results)}: see ${report}"
    }
}

// Why one limma fit with the added terms would not give the list to use; null if it would.
def objection(action, results) {
    if (action in ['redesign', 'inspect']) {
        return "its action is ${action}"
    }
    def repair = new groovy.json.JsonSlurper().parseText(results.getText('UTF-8')).repair
    if (repair && repair['use'] != 'repaired') {
        return "its list to use is ${repair['use']}"
    }
    return repair?.units?.size() > 1 ? 'its replicates cross' : null
}

// An id is the user's text, and must not reach the shell as it is.
def fileName(id) {
    return id ==~ /\w[\w.-]*/ ? id : id.replaceAll(/\W/, '_') + '_' + id.md5().take(8)
}
