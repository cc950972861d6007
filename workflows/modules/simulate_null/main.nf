include { afterFailure } from '../../functions/failures'
include { stepContainer; stepMemory; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_SIMULATE_NULL {
    tag { "${meta.id} ${model} ${first}+${count}" }
    label 'process_single'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    // A job array evaluates its resources without any input, and hangs if they name one.
    memory { stepMemory(task, null) }
    time { stepTime(task, null) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3

    input:
    tuple(val(meta), val(model), path(source, stageAs: 'source.h5'), path(calibration, stageAs: 'calibration.h5'), val(first), val(count), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.shard.h5"), emit: shard)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    def inputs = model == 'rotation' ? "--pairs=${source}" : "--spectrum=${source} --calibration=${calibration}"
    """
    ${iidcheck(task, jar, 'simulate-null')} \\
        --model=${model} ${inputs} \\
        --first=${first} --count=${count} \\
        --out=${quote(prefix)}.${model}-${first}.shard.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.${model}-${first}.shard.h5
    ${writeVersions(task, jar)}
    """
}
