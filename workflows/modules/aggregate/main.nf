include { afterFailure } from '../../functions/failures'
include { aggregateMemory; importCpus; stepContainer; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_AGGREGATE {
    tag { meta.id }
    label 'process_medium'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    cpus { importCpus(task, matrix) }
    memory { aggregateMemory(task) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3
    cache 'deep'

    input:
    tuple(val(meta), path(matrix, stageAs: 'matrix'), path(sheet, stageAs: 'sheet'), path(contrasts, stageAs: 'contrasts'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.sums.h5"), emit: sums)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'aggregate')} \\
        --matrix=${matrix} ${sheet ? "--input=${sheet}" : ''} ${contrasts ? "--contrasts=${contrasts}" : ''} \\
        --out=${quote(prefix)}.sums.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.sums.h5
    ${writeVersions(task, jar)}
    """
}
