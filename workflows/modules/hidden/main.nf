include { afterFailure } from '../../functions/failures'
include { stepContainer; stepCpus; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_HIDDEN {
    tag { meta.id }
    label 'process_medium'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    cpus { stepCpus(task, meta) }
    memory { stepMemory(task, meta) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3

    input:
    tuple(val(meta), path(study, stageAs: 'study.h5'), path(samples, stageAs: 'samples.h5'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.hidden.h5"), emit: hidden)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'hidden')} \\
        --study=${study} --samples=${samples} \\
        --out=${quote(prefix)}.hidden.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.hidden.h5
    ${writeVersions(task, jar)}
    """
}
