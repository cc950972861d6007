// The modules come through links in this folder. Nextflow compiles a file once for each spelling of its
// path, and so the functions that all modules include are compiled once, which saves seconds.
include { IIDCHECK_AGGREGATE } from './aggregate'
include { IIDCHECK_CONTRASTS } from './contrasts'
include { IIDCHECK_IMPORT } from './import'
include { IIDCHECK_STANDARDIZE } from './standardize'
include { IIDCHECK_SVD } from './svd'
include { IIDCHECK_PAIRS } from './pairs'
include { IIDCHECK_SAMPLES } from './samples'
include { IIDCHECK_HIDDEN } from './hidden'
include { IIDCHECK_PERMTEST } from './permtest'
include { IIDCHECK_CALIBRATE } from './calibrate'
include { IIDCHECK_SIMULATE_NULL } from './simulate_null'
include { IIDCHECK_FDR } from './fdr'
include { IIDCHECK_GENES } from './genes'
include { IIDCHECK_REPAIR } from './repair'
include { IIDCHECK_REPORT } from './report'
include { allContrasts; argumentsOf; describeStudy; importInput; knownOptions; onlyDesign; openJar; plannedDesigns; sizedDesign; studyInput; withSums } from '../../functions/designs'

workflow IIDCHECK {
    take:
    ch_input // channel: [ val(meta), path(matrix), path(sheet) or [] ]; meta.iidcheck overrides options
    options  // map: the options of all studies, as in [group: 'condition', seed: 7]
    jar      // path: the iidcheck jar, or [] to build it from this checkout

    main:
    def shared = knownOptions(options)
    def opened = openJar(jar)
    def rules = opened.rules
    def ch_jar = channel.value(opened.staged)

    def keys = [] as Set
    def ch_described = ch_input.map { meta, matrix, sheet ->
        def study = describeStudy(rules, meta, matrix, sheet, shared)
        if (!keys.add(study.key.id)) {
            error("iidcheck: two studies have the id '${meta.id}'. Give each its own meta.id, or its own meta.paramset_name.")
        }
        [study.key, study]
    }

    IIDCHECK_AGGREGATE(ch_described.filter { _key, study -> study.summed }.map { _key, study -> studyInput('aggregate', study) }, ch_jar)
    def ch_given = IIDCHECK_AGGREGATE.out.sums
        .combine(ch_described, by: 0)
        .map { key, sums, study -> [key, withSums(study, sums)] }
        .mix(ch_described.filter { _key, study -> !study.summed })

    IIDCHECK_CONTRASTS(ch_given.filter { _key, study -> study.planned }.map { _key, study -> studyInput('contrasts', study) }, ch_jar)
    def ch_planned = IIDCHECK_CONTRASTS.out.plan.combine(ch_given, by: 0)
    def ch_unread = ch_given
        .flatMap { _key, study -> study.planned ? [] : [onlyDesign(study)] }
        .mix(ch_planned.flatMap { _key, plan, study -> plannedDesigns(rules, study, plan) })
        .map { design -> [design.key, design] }

    IIDCHECK_IMPORT(ch_unread.map { _key, design -> importInput(design) }, ch_jar)

    // From here on a key holds the study's size, by which the modules scale their resources.
    def ch_imported = IIDCHECK_IMPORT.out.study
        .join(IIDCHECK_IMPORT.out.status, failOnMismatch: true)
        .combine(ch_unread, by: 0)
        .map { _key, h5, status, design -> sizedDesign(rules, design, status) + [h5] }
    def ch_designs = ch_imported.map { key, design, _h5 -> [key, design] }
    def ch_study = ch_imported.map { key, _design, h5 -> [key, h5] }
    def ch_comparisons = ch_designs.flatMap { key, design -> design.comparisons.collect { one -> [key + one.key, one] } }

    IIDCHECK_STANDARDIZE(inputOf('standardize', ch_study, ch_designs), ch_jar)
    IIDCHECK_PAIRS(inputOf('pairs', ch_study, ch_designs), ch_jar)
    IIDCHECK_SAMPLES(inputOf('samples', ch_study, ch_designs), ch_jar)
    IIDCHECK_HIDDEN(inputOf('hidden', ch_study.combine(IIDCHECK_SAMPLES.out.samples, by: 0), ch_designs), ch_jar)
    IIDCHECK_GENES(inputOf('genes', forEachComparison(ch_study, ch_designs), ch_comparisons), ch_jar)
    IIDCHECK_SVD(inputOf('svd', IIDCHECK_STANDARDIZE.out.standardized, ch_designs), ch_jar)
    IIDCHECK_PERMTEST(inputOf('permtest', IIDCHECK_SVD.out.spectrum, ch_designs), ch_jar)
    IIDCHECK_FDR(inputOf('fdr', IIDCHECK_SVD.out.spectrum, ch_designs), ch_jar)

    def ch_checks = IIDCHECK_SAMPLES.out.samples
        .combine(IIDCHECK_HIDDEN.out.hidden, by: 0)
        .map { key, samples, hidden -> [key, [samples, hidden]] }
    def ch_tested = ch_study
        .combine(ch_checks, by: 0)
        .combine(IIDCHECK_SVD.out.spectrum, by: 0)
        .combine(IIDCHECK_PERMTEST.out.permtest, by: 0)
    // Waiting for genes lets a bad contrast fail once, there.
    def ch_repairable = forEachComparison(ch_tested, ch_designs).combine(IIDCHECK_GENES.out.genes.map { key, _genes -> [key] }, by: 0)
    IIDCHECK_REPAIR(inputOf('repair', ch_repairable, ch_comparisons), ch_jar)

    def ch_simulated = ch_designs.filter { _key, design -> !design.shards.eigenratio().isEmpty() }
    IIDCHECK_CALIBRATE(inputOf('calibrate', IIDCHECK_SVD.out.spectrum, ch_simulated), ch_jar)

    def ch_shards = IIDCHECK_SVD.out.spectrum
        .combine(IIDCHECK_CALIBRATE.out.calibration, by: 0)
        .map { key, spectrum, calibration -> [key, 'eigenratio', spectrum, calibration] }
        .mix(IIDCHECK_PAIRS.out.pairs.map { key, pairs -> [key, 'rotation', pairs, []] })
        .combine(ch_designs, by: 0)
        .flatMap { key, model, source, calibration, design ->
            def shards = model == 'rotation' ? design.shards.rotation() : design.shards.eigenratio()
            shards.collect { shard ->
                [key, model, source, calibration, shard[0], shard[1], argumentsOf('simulate-null', design)]
            }
        }
    IIDCHECK_SIMULATE_NULL(ch_shards, ch_jar)

    // The steps whose first output is a part of the report.
    def ofDesign = [IIDCHECK_SVD.out, IIDCHECK_PAIRS.out, IIDCHECK_PERMTEST.out, IIDCHECK_FDR.out, IIDCHECK_SAMPLES.out]
    def simulations = [IIDCHECK_CALIBRATE.out, IIDCHECK_SIMULATE_NULL.out]
    def ofComparison = [IIDCHECK_GENES.out, IIDCHECK_REPAIR.out]

    // Knowing its number of parts lets a comparison finish without waiting for the others.
    def ch_parts = forEachComparison(mixAll((ofDesign + simulations).collect { outputs -> outputs[0] }), ch_designs)
        .mix(mixAll(ofComparison.collect { outputs -> outputs[0] }))
        .combine(ch_comparisons, by: 0)
        .map { key, part, one -> [groupKey(key, ofDesign.size() + ofComparison.size() + simulationParts(one.shards)), part] }
        .groupTuple()
        .map { group, parts -> [group.getGroupTarget(), parts.toSorted { part -> part.name }] }
    IIDCHECK_REPORT(inputOf('report', ch_parts, ch_comparisons), ch_jar)

    // Nobody reads the output of a task that succeeds.
    withMeta(IIDCHECK_REPORT.out.results, ch_comparisons)
        .flatMap { meta, json -> (readResults(json).warnings ?: []).collect { text -> "iidcheck: ${[meta.id, meta.split].findAll().join('/')}: ${text}".toString() } }
        .unique()
        .subscribe { text -> log.warn(text) }

    // Assigned here because the strict parser of 25.04 loses an assignment under `emit`.
    results = withMeta(IIDCHECK_REPORT.out.results, ch_comparisons)
    verdict = results.map { meta, json -> [meta, readResults(json).verdict['call']] }
    action = results.map { meta, json -> [meta, readResults(json).verdict.action ?: 'stub'] }
    summary = withMeta(IIDCHECK_REPORT.out.summary, ch_comparisons)
    hdf5 = withMeta(IIDCHECK_REPORT.out.hdf5, ch_comparisons)
    tables = withMeta(IIDCHECK_REPORT.out.tables, ch_comparisons)
    covariates = tableNamed('covariates.tsv', tables)
    gene_list = tableNamed('gene_list.tsv', tables)
    samples = tableNamed('samples.tsv', tables)
    corrected = tableNamed('corrected.tsv', tables)
    report = withMeta(IIDCHECK_REPORT.out.report, ch_comparisons)
    multiqc = withMeta(IIDCHECK_REPORT.out.multiqc, ch_comparisons)
    contrasts = ch_planned.map { _key, plan, study -> [study.meta, allContrasts(plan)] }
    def steps = [IIDCHECK_AGGREGATE.out, IIDCHECK_CONTRASTS.out, IIDCHECK_IMPORT.out, IIDCHECK_STANDARDIZE.out, IIDCHECK_HIDDEN.out, IIDCHECK_REPORT.out] + ofDesign + simulations + ofComparison
    versions = mixAll(steps.collect { outputs -> outputs.versions }).unique { yml -> yml.text }

    emit:
    results  // channel: [ val(meta), path(results.json) ]
    verdict  // channel: [ val(meta), val(call) ]
    summary  // channel: [ val(meta), path(summary.txt) ]
    hdf5     // channel: [ val(meta), path(results.h5) ]
    tables   // channel: [ val(meta), [ path(tsv) ] ]
    report   // channel: [ val(meta), path(report.html) ]
    multiqc  // channel: [ val(meta), path(iidcheck_mqc.json) ]
    versions // channel: path(versions.yml), one for each process
    action   // channel: [ val(meta), val(action) ]
    covariates // channel: [ val(meta), path(covariates.tsv) ]
    contrasts // channel: [ val(meta), [ val(contrast) ] ], for a study with a contrasts file or --split
    gene_list // channel: [ val(meta), path(gene_list.tsv) ], where there is a list
    samples  // channel: [ val(meta), path(samples.tsv) ], with cluster and fold
    corrected // channel: [ val(meta), path(corrected.tsv) ], with the option corrected
}

def tableNamed(name, ch_tables) {
    return ch_tables.flatMap { meta, files -> files.findAll { table -> table.name == name }.collect { table -> [meta, table] } }
}

// Adds the step's options to each [key, file...]. The owners are designs or comparisons.
def inputOf(step, ch_files, ch_owners) {
    return ch_files.combine(ch_owners, by: 0).map { row -> row.init() + [argumentsOf(step, row.last())] }
}

// Repeats a design's [key, file...] under the key of each of its comparisons.
def forEachComparison(ch_files, ch_designs) {
    return ch_files.combine(ch_designs, by: 0).flatMap { row ->
        row.last().comparisons.collect { one -> [row.head() + one.key] + row.init().tail() }
    }
}

def withMeta(ch_output, ch_comparisons) {
    return ch_output.combine(ch_comparisons, by: 0).map { _key, output, one -> [one.meta, output] }
}

def mixAll(channels) {
    return channels.inject { mixed, next -> mixed.mix(next) }
}

// The calibration and the shards.
def simulationParts(shards) {
    return (shards.eigenratio() ? 1 : 0) + shards.eigenratio().size() + shards.rotation().size()
}

def readResults(results) {
    return new groovy.json.JsonSlurper().parseText(results.getText('UTF-8'))
}
