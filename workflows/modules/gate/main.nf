include { quoteAll } from '../../functions/shell'

// A task, because with workflow.failOnIgnore it fails the run only after all results are published,
// where error() would cut the copying short.
process IIDCHECK_GATE {
    executor 'local'
    errorStrategy 'ignore'

    input:
    val messages

    script:
    """
    printf '%s\\n' ${quoteAll(messages)} >&2
    exit 3
    """
}
