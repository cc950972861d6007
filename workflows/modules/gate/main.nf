include { quote } from '../../functions/shell'

// A task, because only a task can fail a run gently: 'finish' waits for the results to be published,
// where error() would cut the copying short.
process IIDCHECK_GATE {
    executor 'local'
    errorStrategy 'finish'

    input:
    val ids

    script:
    """
    echo ${quote("iidcheck: the samples of ${ids.join(', ')} are dependent, and --fail_on_dependence is set.")} >&2
    exit 3
    """
}
