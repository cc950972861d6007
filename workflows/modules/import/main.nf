include { afterFailure } from '../../functions/failures'
include { importCpus; importMemory; stepContainer; stepTime } from '../../functions/resources'
include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_IMPORT {
    tag { meta.id }
    label 'process_medium'
    conda "${moduleDir}/environment.yml"
    container { stepContainer() }
    cpus { importCpus(task, matrix) }
    memory { importMemory(task, matrix) }
    time { stepTime(task, meta) }
    errorStrategy { afterFailure(task, meta) }
    maxRetries 3
    // All steps follow this one, so hashing contents here catches any change of matrix, sheet or jar.
    cache 'deep'

    input:
    tuple(val(meta), path(matrix, stageAs: 'matrix'), path(sheet, stageAs: 'sheet'), val(options))
    path(jar, stageAs: 'iidcheck.jar')

    output:
    tuple(val(meta), path("*.study.h5"), emit: study)
    tuple(val(meta), path("import.txt"), emit: summary)
    path("versions.yml", emit: versions)
    tuple(val(meta), path("status.json"), emit: status)

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'import')} \\
        --matrix=${matrix} ${sheet ? "--input=${sheet}" : ''} \\
        --out=${quote(prefix)}.study.h5 \\
        ${quoteAll(options)} ${args} > import.txt
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- import.txt ${quote(prefix)}.study.h5
    echo '{"format_version": 1, "outcome": "done"}' > status.json
    ${writeVersions(task, jar)}
    """
}
