// From a study to its designs, each with the comparisons that share its work. A study with no
// contrasts file and no --split has one of each. Tasks see only a key, so that nothing else can spoil a -resume.

include { chosenJar; contrastKey; existingFile; rulesOf; stageable; stageableMatrix } from './files'
include { optionTable; stepArguments } from './options'
include { checkBlocks; typedOptions } from './schema'

def knownOptions(options) {
    return typedOptions(options, optionTable().keySet())
}

// The jar for the tasks, and its rules.
def openJar(jar) {
    def chosen = chosenJar(jar)
    return [staged: stageable(chosen, 'iidcheck.jar'), rules: rulesOf(chosen)]
}

// A step's options for a design or a comparison.
def argumentsOf(step, owner) {
    return stepArguments(step, owner.options) + (step == 'report' && owner.shards.drawnByReport() ? ['--draw'] : [])
}

def describeStudy(rules, meta, matrix, sheet, shared) {
    if (meta.id == null) {
        error("iidcheck: the study of '${matrix}' has no meta.id.")
    }
    // differentialabundance gives every paramset of a study the same id.
    def id = meta.paramset_name ? "${meta.id}.${meta.paramset_name}".toString() : meta.id.toString()
    def options = [name: id] + shared + knownOptions(meta.iidcheck ?: [:])
    checkBlocks(options)
    def given = [
        matrix: existingFile('matrix', matrix),
        input: sheet ? existingFile('input', sheet) : null,
        contrasts: options.contrasts ? existingFile('contrasts', options.contrasts) : null,
    ]
    // The files are staged under fixed names, so messages need to be told the user's.
    def names = given.collectEntries { role, path -> [(role + '_name'): path?.name] }
    def staged = given.collectEntries { role, path ->
        def copyName = "${rules.folder(id)}.${role}"
        [(role): role == 'matrix' ? stageableMatrix(rules, path, copyName) : path ? stageable(path, copyName) : []]
    }
    def needs = [summed: options.aggregate || options.split, planned: options.contrasts || rules.splits(options)]
    return [key: [id: rules.folder(id)], meta: meta, files: staged, options: names + options] + needs
}

// The input of aggregate or of contrasts.
def studyInput(step, study) {
    return [study.key, study.files.matrix, study.files.input, study.files.contrasts, stepArguments(step, study.options)]
}

// The sums take the place of the matrix and of its sheet.
def withSums(study, sums) {
    return study + [files: study.files + [matrix: sums, input: []]]
}

def importInput(design) {
    return [design.key, design.files.matrix, design.files.input, stepArguments('import', design.options)]
}

def onlyDesign(study) {
    return study + [comparisons: [study.subMap('key', 'meta', 'options')]]
}

// A design takes the key and the options of its first comparison.
def plannedDesigns(rules, study, plan) {
    def read = readPlan(plan)
    // Nobody reads the output of a task that succeeds.
    ((read.warnings ?: []) + (read.refused ?: []).collect { one -> (one.split == null ? '' : "'${one.id}' gets no results. ") + one.message }).each { text -> log.warn("iidcheck: ${text}") }
    return read.contrasts.groupBy { contrast -> contrast.design }.values().collect { contrasts ->
        def comparisons = contrasts.collect { contrast ->
            [
                key: [id: contrastKey(rules, study.key.id, contrast.id)],
                meta: study.meta + contrast.subMap('split', 'contrast').findAll { _name, value -> value != null },
                options: study.options + contrast.options.collectEntries { name, value -> [(name.replace('-', '_')): value] } + [name: "${study.options.name}: ${contrast.id}".toString()],
            ]
        }
        study + comparisons[0].subMap('key', 'options') + [comparisons: comparisons]
    }
}

// The design's key with the study's size, and the design with the shards of each null model.
def sizedDesign(rules, design, statusFile) {
    def status = new groovy.json.JsonSlurperClassic().parseText(statusFile.getText('UTF-8'))
    // A stub gives no size.
    def key = design.key + [genes: (status.genes ?: 0).toLong(), samples: (status.samples ?: 0).toLong()]
    def work = [shards: rules.shards(design.options, key.genes.toInteger(), key.samples.toInteger())]
    return [key, design + work + [comparisons: design.comparisons.collect { one -> one + work }]]
}

// As they stand in the file. One that cannot be taken has an error, and no outputs.
def allContrasts(plan) {
    def read = readPlan(plan)
    def all = read.contrasts
    read.refused?.each { one -> all.add(one.index, [id: one.id, error: one.message] + (one.split == null ? [:] : one.subMap('split', 'contrast', 'excused'))) }
    return all
}

def readPlan(plan) {
    return new groovy.json.JsonSlurperClassic().parseText(plan.getText('UTF-8'))
}
