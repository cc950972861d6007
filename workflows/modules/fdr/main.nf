include { afterFailure } from '../../functions/failures'
include { stepContainer; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_FDR {
    tag { meta.id }
    label 'process_single'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    memory { stepMemory(task, meta) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3

    input:
    tuple(val(meta), path(spectrum, stageAs: 'spectrum.h5'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.fdr.h5"), emit: fdr)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'fdr')} \\
        --spectrum=${spectrum} \\
        --out=${quote(prefix)}.fdr.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.fdr.h5
    ${writeVersions(task, jar)}
    """
}
