include { fitMemory; stepContainer } from '../../functions/resources'
include { quoteAll } from '../../functions/shell'

// A task, because with workflow.failOnIgnore it fails the run only once all else has ended in order,
// where error() would abort it. It names no executor: the local one refuses a work directory on S3.
process IIDCHECK_GATE {
    label 'process_single'
    container { stepContainer() }
    memory { fitMemory(task, 1) }
    time { task.executor == 'local' ? null : '1 h' }
    errorStrategy 'ignore'

    input:
    val messages

    script:
    """
    printf '%s\\n' ${quoteAll(messages)} >&2
    exit 3
    """
}
