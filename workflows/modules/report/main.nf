include { afterFailure } from '../../functions/failures'
include { stepContainer; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_REPORT {
    tag { meta.id }
    label 'process_single'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    memory { stepMemory(task, meta) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3

    input:
    tuple(val(meta), path(parts), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*/results.json"), emit: results)
    tuple(val(meta), path("*/results.h5"), emit: hdf5)
    tuple(val(meta), path("*/*.tsv", arity: '2..*'), emit: tables)
    tuple(val(meta), path("*/report.html"), emit: report)
    tuple(val(meta), path("*/iidcheck_mqc.json"), emit: multiqc)
    tuple(val(meta), path("summary.txt"), emit: summary)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'report')} \\
        --outdir=${quote(prefix)} \\
        ${quoteAll(options)} ${args} \\
        ${parts} > summary.txt
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    mkdir -- ${quote(prefix)}
    touch -- summary.txt ${quote(prefix)}/{results.h5,samples.tsv,pairs.tsv,covariates.tsv,report.html,iidcheck_mqc.json}
    echo '{"verdict": {"call": "stub"}}' > ${quote(prefix)}/results.json
    ${writeVersions(task, jar)}
    """
}
