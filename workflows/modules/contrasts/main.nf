include { afterFailure } from '../../functions/failures'
include { importCpus; importMemory; stepContainer; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_CONTRASTS {
    tag { meta.id }
    label 'process_medium'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    cpus { importCpus(task, matrix) }
    memory { importMemory(task, matrix) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3
    cache 'deep'

    input:
    tuple(val(meta), path(matrix, stageAs: 'matrix'), path(sheet, stageAs: 'sheet'), path(contrasts, stageAs: 'contrasts'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.plan.json"), emit: plan)
    path("versions.yml", emit: versions)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'contrasts')} \\
        --matrix=${matrix} ${sheet ? "--input=${sheet}" : ''} ${contrasts ? "--contrasts=${contrasts}" : ''} \\
        --out=${quote(prefix)}.plan.json \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    echo '{"contrasts": [{"id": "stub", "design": "stub", "folder": "stub", "${contrasts ? 'contrast' : 'split'}": "stub", "options": {}}]}' > ${quote(prefix)}.plan.json
    ${writeVersions(task, jar)}
    """
}
