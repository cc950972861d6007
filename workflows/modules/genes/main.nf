include { afterFailure } from '../../functions/failures'
include { stepContainer; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_GENES {
    tag { meta.id }
    label 'process_single'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    memory { stepMemory(task, meta) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3

    input:
    tuple(val(meta), path(study, stageAs: 'study.h5'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.genes.h5"), emit: genes)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'genes')} \\
        --study=${study} \\
        --out=${quote(prefix)}.genes.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.genes.h5
    ${writeVersions(task, jar)}
    """
}
