#!/usr/bin/env nextflow
// A host pipeline: it runs its own analysis only if the samples are not called dependent.
// The counts are simulated, in the layout of nf-core/rnaseq.

include { IIDCHECK } from '../../workflows/subworkflows/iidcheck'

params.counts = "${projectDir}/salmon.merged.gene_counts.tsv"
params.samples = "${projectDir}/samples.csv"
params.iidcheck_jar = null

// The place of a real pipeline's differential expression.
process LIBRARY_SIZES {
    tag { meta.id }
    publishDir 'results', mode: 'copy'

    input:
    tuple val(meta), path(counts, stageAs: 'counts.tsv')

    output:
    path 'library_sizes.tsv'

    script:
    """
    awk -F '\\t' 'NR == 1 { n = split(\$0, name); next }
        { for (i = 3; i <= n; i++) sum[i] += \$i }
        END { for (i = 3; i <= n; i++) printf "%s\\t%.0f\\n", name[i], sum[i] }' ${counts} > library_sizes.tsv
    """
}

workflow {
    def ch_counts = channel.of([[id: 'rnaseq'], file(params.counts), file(params.samples)])
    IIDCHECK(ch_counts, [group: 'condition', simulations: 0], params.iidcheck_jar ?: [])

    def ch_judged = ch_counts
        .join(IIDCHECK.out.verdict, failOnMismatch: true)
        .branch { _meta, _counts, _samples, verdict ->
            held: verdict == 'dependent'
            passed: true
        }
    LIBRARY_SIZES(ch_judged.passed.map { meta, counts, _samples, _verdict -> [meta, counts] })
    ch_judged.held.join(IIDCHECK.out.report).view { meta, _counts, _samples, _verdict, report ->
        "${meta.id} is held back, as its samples are dependent: see ${report}"
    }
}
