// What became of each study: its row of the summary, and whether the run must fail for it.

include { failure } from './failures'
include { contrastKey } from './files'

def outcome(rules, study) {
    def folder = study.folder ?: rules.folder(study.id)
    def row = study.subMap('id', 'variable', 'reference', 'target', 'study', 'split', 'contrast')
    def kind = study.kind ?: 'study'
    if (study.problem || study.results == null) {
        def known = study.error ? [step: 'contrasts', message: study.error] : study.problem ? [message: study.problem] : null
        def why = known ?: failure(study.keys ?: [folder])
        def complaint = "The ${kind} '${study.id}' failed${why.step ? ' in ' + why.step : ''}.\niidcheck: ${why.message}"
        return [kind: kind, row: rules.failed(row, why.step, why.message), failure: study.excused ? null : complaint]
    }
    def json = new groovy.json.JsonSlurper().parseText(study.results.getText('UTF-8'))
    return [kind: kind, row: rules.finished(row, folder, json), gate: rules.gate(study.subMap('fail_on', 'fail_on_dependence'), json)]
}

// Among many studies, the id and folder of a contrast or a part start with its study's.
def contrastOutcome(rules, study, contrast, many) {
    def within = (many ? [study.id] : []) + (contrast.split == null ? [contrast.id] : [contrast.split, contrast.contrast].findAll())
    def own = [
        kind: contrast.split != null && contrast.contrast == null ? 'part' : 'contrast',
        study: many ? study.id : null,
        id: within.join('/'),
        folder: (many ? rules.folder(study.id) + '/' : '') + contrast.folder,
        keys: [contrast.id, contrast.design].findAll().collect { id -> contrastKey(rules, rules.folder(study.id), id) },
    ]
    return outcome(rules, study + contrast + own)
}

// Why the run must fail, if it must.
def complaints(outcomes) {
    def failed = outcomes.collect { one -> one.failure }.findAll()
    def stopped = outcomes.findAll { one -> one.gate?.onAction() }.collect { one -> "iidcheck: ${one.row.id} has the action '${one.row.action}', which --fail_on names." }
    def dependent = outcomes.findAll { one -> one.gate?.onDependence() }.collect { one -> one.row.id }
    return failed + stopped + (dependent ? ["iidcheck: the samples of ${dependent.join(', ')} are dependent, and --fail_on_dependence is set."] : [])
}
