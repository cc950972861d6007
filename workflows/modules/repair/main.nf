include { afterFailure } from '../../functions/failures'
include { stepContainer; stepCpus; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_REPAIR {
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
    tuple(val(meta), path(study, stageAs: 'study.h5'), path(samples, stageAs: 'samples?.h5'), path(spectrum, stageAs: 'spectrum.h5'), path(permtest, stageAs: 'permtest.h5'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.repair.h5"), emit: repair)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def checks = samples instanceof List ? "--samples=${samples[0]} --hidden=${samples[1]}" : "--samples=${samples}"
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'repair')} \\
        --study=${study} ${checks} --spectrum=${spectrum} --permtest=${permtest} \\
        --out=${quote(prefix)}.repair.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.repair.h5
    ${writeVersions(task, jar)}
    """
}
