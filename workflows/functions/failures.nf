// What follows a failed task: a retry, the end of the run or, with ext.keep_going, of its study alone.

def afterFailure(task, meta) {
    // Too little heap; a signal, as for a memory or time limit; or a job that left no status.
    def stopped = task.exitStatus in [104, Integer.MAX_VALUE] || task.exitStatus in (130..145)
    // Reading task.maxRetries here would call this function again.
    if (stopped && task.attempt <= 3) {
        return 'retry'
    }
    if (!task.ext.keep_going) {
        return 'finish'
    }
    // Nothing else tells a workflow which task was ignored.
    def note = failureNote(meta.id)
    note.parent.mkdirs()
    note.setText([task.process, task.exitStatus, task.workDir?.toUriString() ?: workflow.workDir].join('\n'), 'UTF-8')
    return 'ignore'
}

def failureNote(key) {
    return workflow.workDir.resolve("iidcheck-failures/${workflow.sessionId}/${workflow.runName}/${key}")
}

// The step that failed under the first of these keys to have one, and its message.
def failure(keys) {
    def note = keys.collect { key -> failureNote(key) }.find { path -> path.exists() }
    if (note == null) {
        return [message: 'It did not finish. See .nextflow.log.']
    }
    def lines = note.getText('UTF-8').readLines()
    def step = lines[0].replaceFirst('.*IIDCHECK_', '').toLowerCase().replace('_', '-')
    def folder = file(lines[2], glob: false)
    def status = printedStatus(folder.resolve('.command.out'))
    if (status.outcome in ['bad_input', 'out_of_memory']) {
        return [step: step, message: status.message]
    }
    def stderr = folder.resolve('.command.err')
    def printed = stderr.exists() ? stderr.getText('UTF-8').readLines() : []
    def ending = lines[1] == Integer.MAX_VALUE.toString() ? 'was not submitted, or was stopped from outside' : "ended with exit status ${lines[1]}"
    return [step: step, message: (["The task ${ending}. See .nextflow.log and ${lines[2]}."] + printed.take(5)).join('\n')]
}

// The status.json that a failed task prints last. One that was killed leaves none, or a part.
def printedStatus(stdout) {
    try {
        return new groovy.json.JsonSlurper().parseText(stdout.getText('UTF-8').find('(?ms)^[{].*'))
    }
    catch (Exception _none) {
        return [:]
    }
}
