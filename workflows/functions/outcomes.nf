// What became of each study, and the table that says so.

include { failure } from './failures'
include { contrastKey; plainName } from './files'

def outcome(study) {
    def row = [id: study.id, folder: study.folder ?: plainName(study.id)]
    if (study.problem || study.results == null) {
        return [id: study.id, call: 'error'] + (study.problem ? [message: study.problem] : failure(study.keys ?: [row.folder]))
    }
    def json = new groovy.json.JsonSlurper().parseText(study.results.getText('UTF-8'))
    return row + [
        call: json.verdict['call'],
        action: json.verdict.action,
        stopped: json.verdict.action in (study.fail_on ?: '').tokenize(', '),
        p: json.verdict.p,
        genes: json.study?.genes,
        samples: json.study?.samples,
        pairs: json.pairs?.size(),
        message: json.verdict.reasons?.join(' '),
        discoveries: json.repair?.discoveries_repaired,
    ]
}

// Among many studies, a contrast's id and folder start with its study's.
def contrastOutcome(study, contrast, many) {
    def within = many ? [study.id, contrast.id] : [contrast.id]
    def own = [
        id: within.join('/'),
        folder: within.collect { id -> plainName(id) }.join('/'),
        keys: [contrast.id, contrast.design].collect { id -> contrastKey(plainName(study.id), id) },
    ]
    return outcome(study + own) + contrast.subMap('variable', 'reference', 'target') + [kind: 'contrast']
}

// Later columns go at the end, so these tell a summary of any version.
def summaryFiles() {
    return ['summary.tsv': '\\Aid\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage[\t\n]']
}

// Writes the summary in the work directory, and returns it by its name.
def writeSummary(outcomes) {
    def path = workflow.workDir.resolve("iidcheck-summaries/${workflow.sessionId}/${workflow.runName}.tsv")
    def columns = ['id', 'call', 'p', 'genes', 'samples', 'pairs', 'folder', 'step', 'message', 'action']
    if (outcomes.any { row -> row.kind == 'contrast' }) {
        columns.addAll(['variable', 'reference', 'target', 'discoveries'])
    }
    def lines = [columns] + outcomes.collect { row -> columns.collect { column -> tsvCell(row[column]) } }
    path.parent.mkdirs()
    path.setText(lines.collect { cells -> cells.join('\t') + '\n' }.join(''), 'UTF-8')
    return ['summary.tsv': path]
}

// The rules of the steps' own tables, which R, pandas and Excel read alike.
def tsvCell(value) {
    if (value instanceof Number) {
        return value.toString()
    }
    if (!value) {
        return 'NA'
    }
    // A spreadsheet would run these as formulas, quoted or not.
    def text = (value.toString().stripLeading().take(1) in ['=', '+', '-', '@'] ? "'" : '') + value
    return text =~ '[\\x00-\\x1f"\'#,;]' ? '"' + text.replace('"', '""') + '"' : text
}

// Why the run must fail, if it must.
def complaints(outcomes, gated) {
    def dependent = outcomes.findAll { row -> gated && row['call'] == 'dependent' }.collect { row -> row.id }
    def failed = outcomes
        .findAll { row -> row['call'] == 'error' }
        .collect { row -> "The ${row.kind ?: 'study'} '${row.id}' failed${row.step ? ' in ' + row.step : ''}.\niidcheck: ${row.message}" }
    def stopped = outcomes.findAll { row -> row.stopped }.collect { row -> "iidcheck: ${row.id} has the action '${row.action}', which --fail_on names." }
    return failed + stopped + (dependent ? ["iidcheck: the samples of ${dependent.join(', ')} are dependent, and --fail_on_dependence is set."] : [])
}
