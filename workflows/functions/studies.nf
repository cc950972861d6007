// The studies that the parameters name. A fault of the file of --studies stops the run; a fault of one row costs only that study.

include { existingFile; marketFiles } from './files'
include { optionTable } from './options'
include { checkBlocks; suggestion; typedOptions } from './schema'

def oneStudy(given, options) {
    if (!given.matrix) {
        error('iidcheck: --matrix or --studies is required. See --help, or try the example study with -profile test.')
    }
    checkBlocks(options)
    def matrix = existingFile('matrix', given.matrix)
    def id = matrix.simpleName ?: matrix.name
    def sheet = given.input ? existingFile('input', given.input) : []
    return [[id: id, input: [[id: id], matrix, sheet], files: sheet ? [matrix, sheet] : [matrix]]]
}

def manyStudies(rules, given, options) {
    def clash = ['matrix', 'input', 'name'].find { name -> given[name] }
    if (clash) {
        error("iidcheck: --${clash} cannot be used with --studies. Make it a column of that file.")
    }
    def studies = readStudies(rules, existingFile('studies', given.studies), options)
    studies.findAll { study -> study.problem }.each { study -> log.warn("Skipping the study '${study.id}'. ${study.problem}") }
    return studies
}

// Each study as [id, files, input], the input being that of IIDCHECK, or as [id, files, problem].
// The files are all that its row names, and the CSV itself.
def readStudies(rules, csv, shared) {
    def rows = csvRows(csv)
    if (rows.size() < 2) {
        error("iidcheck: ${csv.name} lists no study. It needs a header, then a row for each.")
    }
    def header = rows.head().collect { name -> name.replace('-', '_') }
    checkHeader(csv, header)
    def studies = rows.tail().collect { cells -> readStudy(rules, csv, header, cells, shared) }
    if (studies.any { study -> !study.id }) {
        error("iidcheck: a row of ${csv.name} has no id.")
    }
    def repeated = rules.clashing(studies.collect { study -> study.id })
    if (repeated) {
        error("iidcheck: the id '${repeated[0]}' in ${csv.name} is already taken. Each study needs its own.")
    }
    return studies
}

def checkHeader(csv, header) {
    def known = ['id', 'matrix', 'input'] + optionTable().keySet()
    header.each { name ->
        if (!known.contains(name)) {
            error("iidcheck: the column '${name}' of ${csv.name} is not id, matrix, input or an analysis option.${suggestion(name, known, '')}")
        }
        if (header.count(name) > 1) {
            error("iidcheck: ${csv.name} has the column '${name}' twice.")
        }
    }
    if (!header.containsAll(['id', 'matrix'])) {
        error("iidcheck: ${csv.name} needs the columns id and matrix.")
    }
}

def readStudy(rules, csv, header, cells, shared) {
    def row = [header, cells].transpose().findAll { pair -> pair[1] }.collectEntries()
    def files = [csv]
    try {
        [row.matrix, row.input, row.contrasts].findAll().each { path -> files.add(file(beside(csv, path), glob: false)) }
        if (cells.drop(header.size()).any()) {
            error('Its row has more cells than the header. Put a value that holds a comma in double quotes.')
        }
        if (!row.matrix) {
            error('Its row names no matrix.')
        }
        def options = typedOptions(row.subMap(optionTable().keySet()), optionTable().keySet())
        checkBlocks(shared + options)
        if (row.contrasts) {
            options.contrasts = existingFile('contrasts', beside(csv, row.contrasts))
        }
        def matrix = existingFile('matrix', beside(csv, row.matrix))
        files.addAll(marketFiles(rules, matrix))
        def sheet = row.input ? existingFile('input', beside(csv, row.input)) : []
        return [id: row.id, files: files, options: options, input: [[id: row.id, iidcheck: options], matrix, sheet]] + options.subMap('fail_on', 'contrasts')
    }
    catch (Exception e) {
        return [id: row.id, files: files, problem: rootMessage(e).replaceFirst('^iidcheck: ', '')]
    }
}

// Nextflow wraps what an included function throws.
def rootMessage(exception) {
    return exception.cause ? rootMessage(exception.cause) : exception.message ?: exception.toString()
}

def beside(csv, path) {
    return path.contains('://') ? path : csv.resolveSibling(path)
}

// Nextflow's splitCsv does not read a doubled quote, or a line break inside a cell.
def csvRows(csv) {
    def text = csv.getText('UTF-8').replace('\uFEFF', '').replaceAll('\r\n?', '\n') + '\n'
    def rows = [[]]
    text.eachMatch('\\G(?: *"((?:[^"]++|"")*+)" *|([^,\n]*))([,\n])') { _all, quoted, bare, end ->
        rows.last().add(quoted == null ? bare.trim() : quoted.replace('""', '"'))
        if (end == '\n') {
            rows.add([])
        }
    }
    return rows.findAll { cells -> cells.any() }
}
