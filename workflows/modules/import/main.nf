include { iidcheck; quote; quoteAll; writeVersions } from '../../functions/shell'

process IIDCHECK_IMPORT {
    tag { meta.id }
    label 'process_medium'
    // All steps follow this one, so hashing contents here catches any change of matrix, sheet or jar.
    cache 'deep'

    input:
    tuple val(meta), path(matrix, stageAs: 'matrix'), path(sheet, stageAs: 'sheet'), val(options)
    path jar, stageAs: 'iidcheck.jar'

    output:
    tuple val(meta), path("*.study.h5"), emit: study
    path "versions.yml", emit: versions

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: meta.id
    """
    ${iidcheck(task, jar, 'import')} \\
        --matrix=${matrix} ${sheet ? "--input=${sheet}" : ''} \\
        --out=${quote(prefix)}.study.h5 \\
        ${quoteAll(options)} ${args}
    ${writeVersions(task, jar)}
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch -- ${quote(prefix)}.study.h5
    ${writeVersions(task, jar)}
    """
}
