include { IIDCHECK_IMPORT } from '../../modules/import'
include { IIDCHECK_STANDARDIZE } from '../../modules/standardize'
include { IIDCHECK_SVD } from '../../modules/svd'
include { IIDCHECK_PAIRS } from '../../modules/pairs'
include { IIDCHECK_SAMPLES } from '../../modules/samples'
include { IIDCHECK_PERMTEST } from '../../modules/permtest'
include { IIDCHECK_CALIBRATE } from '../../modules/calibrate'
include { IIDCHECK_SIMULATE_NULL } from '../../modules/simulate_null'
include { IIDCHECK_FDR } from '../../modules/fdr'
include { IIDCHECK_GENES } from '../../modules/genes'
include { IIDCHECK_REPAIR } from '../../modules/repair'
include { IIDCHECK_REPORT } from '../../modules/report'
include { builtJar; existingFile; plainName; stageable } from '../../functions/files'
include { optionTable; stepArguments } from '../../functions/options'
include { checkBlocks; typedOptions; withShardDefaults } from '../../functions/schema'
include { shards } from '../../functions/shards'

workflow IIDCHECK {
    take:
    ch_input // channel: [ val(meta), path(matrix), path(sheet) or [] ]; meta.iidcheck overrides options
    options  // map: the options of all studies, as in [group: 'condition', seed: 7]
    jar      // path: the iidcheck jar, or [] to build it from this checkout

    main:
    def shared = typedOptions(options, optionTable().keySet())
    def ch_jar = channel.value(stageable(jar ? existingFile('jar', jar) : builtJar(), 'iidcheck.jar'))

    // Tasks see only a key, so that nothing else in meta can spoil a -resume.
    def keys = [] as Set
    def ch_given = ch_input.map { meta, matrix, sheet ->
        def study = describeStudy(meta, matrix, sheet, shared)
        if (!keys.add(study.key.id)) {
            error("iidcheck: two studies have the id '${meta.id}'.")
        }
        [study.key, study]
    }

    IIDCHECK_IMPORT(ch_given.map { _key, study -> importInput(study) }, ch_jar)

    // From here on the key holds the study's size, by which the modules scale their resources.
    def ch_imported = IIDCHECK_IMPORT.out.study
        .join(IIDCHECK_IMPORT.out.status, failOnMismatch: true)
        .combine(ch_given, by: 0)
        .map { key, h5, status, study -> [key + readSize(status), h5, study] }
    def ch_studies = ch_imported.map { key, _h5, study -> [key, study] }
    def ch_study = ch_imported.map { key, h5, _study -> [key, h5] }

    IIDCHECK_STANDARDIZE(inputOf('standardize', ch_study, ch_studies), ch_jar)
    IIDCHECK_PAIRS(inputOf('pairs', ch_study, ch_studies), ch_jar)
    IIDCHECK_SAMPLES(inputOf('samples', ch_study, ch_studies), ch_jar)
    IIDCHECK_GENES(inputOf('genes', ch_study, ch_studies), ch_jar)
    IIDCHECK_SVD(inputOf('svd', IIDCHECK_STANDARDIZE.out.standardized, ch_studies), ch_jar)
    IIDCHECK_PERMTEST(inputOf('permtest', IIDCHECK_SVD.out.spectrum, ch_studies), ch_jar)
    IIDCHECK_FDR(inputOf('fdr', IIDCHECK_SVD.out.spectrum, ch_studies), ch_jar)

    // Waiting for genes lets a bad contrast fail once, there.
    def ch_tested = ch_study
        .combine(IIDCHECK_GENES.out.genes.map { key, _genes -> [key] }, by: 0)
        .combine(IIDCHECK_SAMPLES.out.samples, by: 0)
        .combine(IIDCHECK_SVD.out.spectrum, by: 0)
        .combine(IIDCHECK_PERMTEST.out.permtest, by: 0)
        .combine(ch_studies, by: 0)
        .map { key, h5, samples, spectrum, permtest, study -> [key, h5, samples, spectrum, permtest, stepArguments('repair', study.options)] }
    IIDCHECK_REPAIR(ch_tested, ch_jar)

    def ch_simulated = ch_studies.filter { _key, study -> study.options.simulations > 0 }
    IIDCHECK_CALIBRATE(inputOf('calibrate', IIDCHECK_SVD.out.spectrum, ch_simulated), ch_jar)

    def ch_shards = IIDCHECK_SVD.out.spectrum
        .combine(IIDCHECK_CALIBRATE.out.calibration, by: 0)
        .map { key, spectrum, calibration -> [key, 'eigenratio', spectrum, calibration] }
        .mix(IIDCHECK_PAIRS.out.pairs.map { key, pairs -> [key, 'rotation', pairs, []] })
        .combine(ch_studies, by: 0)
        .flatMap { key, model, source, calibration, study ->
            shards(model, study.options).collect { shard ->
                [key, model, source, calibration, shard[0], shard[1], stepArguments('simulate-null', study.options)]
            }
        }
    IIDCHECK_SIMULATE_NULL(ch_shards, ch_jar)

    // The steps whose first output, one file for each study, is a part of the report.
    def always = [IIDCHECK_SVD.out, IIDCHECK_PAIRS.out, IIDCHECK_PERMTEST.out, IIDCHECK_FDR.out, IIDCHECK_GENES.out, IIDCHECK_SAMPLES.out, IIDCHECK_REPAIR.out]
    def reported = always + [IIDCHECK_CALIBRATE.out, IIDCHECK_SIMULATE_NULL.out]

    // Knowing its number of parts lets a study finish without waiting for the others.
    def ch_parts = mixAll(reported.collect { outputs -> outputs[0] })
        .combine(ch_studies, by: 0)
        .map { key, part, study -> [groupKey(key, always.size() + simulationParts(study.options)), part] }
        .groupTuple()
        .map { group, parts -> [group.getGroupTarget(), parts.toSorted { part -> part.name }] }
    IIDCHECK_REPORT(inputOf('report', ch_parts, ch_studies), ch_jar)

    // Assigned here because the strict parser of 25.04 loses an assignment under `emit`.
    results = withMeta(IIDCHECK_REPORT.out.results, ch_studies)
    verdict = results.map { meta, json -> [meta, readVerdict(json)['call']] }
    action = results.map { meta, json -> [meta, readVerdict(json).action ?: 'stub'] }
    summary = withMeta(IIDCHECK_REPORT.out.summary, ch_studies)
    hdf5 = withMeta(IIDCHECK_REPORT.out.hdf5, ch_studies)
    tables = withMeta(IIDCHECK_REPORT.out.tables, ch_studies)
    covariates = tables.flatMap { meta, files -> files.findAll { table -> table.name == 'covariates.tsv' }.collect { table -> [meta, table] } }
    report = withMeta(IIDCHECK_REPORT.out.report, ch_studies)
    multiqc = withMeta(IIDCHECK_REPORT.out.multiqc, ch_studies)
    def steps = [IIDCHECK_IMPORT.out, IIDCHECK_STANDARDIZE.out] + reported + [IIDCHECK_REPORT.out]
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
}

def describeStudy(meta, matrix, sheet, shared) {
    if (meta.id == null) {
        error("iidcheck: the study of '${matrix}' has no meta.id.")
    }
    def id = meta.id.toString()
    def options = withShardDefaults([name: id] + shared + typedOptions(meta.iidcheck ?: [:], optionTable().keySet()))
    checkBlocks(options)
    return [
        key: [id: plainName(id)],
        meta: meta,
        matrix: existingFile('matrix', matrix),
        sheet: sheet ? existingFile('input', sheet) : null,
        options: options,
    ]
}

// The files are staged under fixed names, so messages need to be told the user's.
def importInput(study) {
    def names = [matrix_name: study.matrix.name, input_name: study.sheet?.name]
    return [
        study.key,
        stageable(study.matrix, "${study.key.id}.matrix"),
        study.sheet ? stageable(study.sheet, "${study.key.id}.sheet") : [],
        stepArguments('import', names + study.options),
    ]
}

def inputOf(step, ch_files, ch_studies) {
    return ch_files.combine(ch_studies, by: 0).map { key, files, study -> [key, files, stepArguments(step, study.options)] }
}

def withMeta(ch_output, ch_studies) {
    return ch_output.combine(ch_studies, by: 0).map { _key, output, study -> [study.meta, output] }
}

def mixAll(channels) {
    return channels.inject { mixed, next -> mixed.mix(next) }
}

// The calibration and the shards.
def simulationParts(options) {
    return (options.simulations > 0 ? 1 : 0) + shards('eigenratio', options).size() + shards('rotation', options).size()
}

// A stub gives no size.
def readSize(status) {
    def json = new groovy.json.JsonSlurper().parseText(status.getText('UTF-8'))
    return [genes: (json.genes ?: 0).toLong(), samples: (json.samples ?: 0).toLong()]
}

def readVerdict(results) {
    return new groovy.json.JsonSlurper().parseText(results.getText('UTF-8')).verdict
}
