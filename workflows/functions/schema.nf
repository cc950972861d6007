// What nextflow_schema.json says of the parameters: checks and help, without a plugin.
// It includes nothing: the strict parser of 25.04 refuses includes in a file reached by two paths.

def schema() {
    return new groovy.json.JsonSlurper().parseText(moduleDir.toRealPath().resolveSibling('nextflow_schema.json').getText('UTF-8'))
}

def parameterSchemas() {
    return schema()['$defs'].values().collectEntries { group -> group['properties'] }
}

def helpText() {
    def groups = schema()['$defs'].values().collect { group ->
        def lines = group['properties'].collect { name, about ->
            "  --${name.padRight(20)}${about.description}" + (about.containsKey('default') ? " Default: ${about['default']}." : '')
        }
        "${group.title}:\n${lines.join('\n')}"
    }
    def usage = [
        'Usage:',
        '  nextflow run workflows/main.nf --matrix counts.tsv --input samples.csv --group condition',
        '  nextflow run workflows/main.nf --studies studies.csv -profile slurm',
    ]
    def profiles = 'Profiles: test, local, slurm, sge, lsf, pbs, pbspro, conda, docker, podman, singularity, apptainer.'
    return ([schema().description, usage.join('\n')] + groups + [profiles]).join('\n\n')
}

// The parameters that were given, each of its own type.
def typedParameters(given) {
    def schemas = parameterSchemas()
    return given.findAll { _name, value -> value != null }.collectEntries { name, value ->
        if (!schemas.containsKey(name)) {
            error("iidcheck: there is no parameter --${name}.${suggestion(name, schemas.keySet(), '--')} --help lists them all.")
        }
        // Under the strict parser, a parameter with no value is the text 'true'.
        [(name): typed(name, schemas[name], value == 'true' ? true : value)]
    }
}

// Checks names and converts values, which the strict parser leaves as strings. Null means not given.
def typedOptions(options, known) {
    def schemas = parameterSchemas()
    return options.findAll { _name, value -> value != null }.collectEntries { name, value ->
        if (!known.contains(name)) {
            error("iidcheck: there is no option '${name}'.${suggestion(name, known, '')}")
        }
        [(name): typed(name, schemas[name], value)]
    }
}

def checkBlocks(options) {
    def schemas = parameterSchemas()
    def least = options.min_block ?: schemas.min_block['default']
    def most = options.max_block ?: schemas.max_block['default']
    if (least > most) {
        error("iidcheck: --min_block is ${least}, which is more than --max_block, ${most}.")
    }
}

def typed(name, about, value) {
    def text = value instanceof Path ? value.toUriString() : value instanceof List ? value.join(',') : value.toString()
    // Nextflow makes a parameter with no value true.
    if (about.type != 'boolean' && (value instanceof Boolean || text.isBlank())) {
        error("iidcheck: --${name} needs a value. ${about.description}")
    }
    if (about.type == 'boolean' && text.toLowerCase() in ['true', 'false']) {
        return text.toBoolean()
    }
    if (about.type == 'string' && (!about['enum'] || text.toLowerCase() in about['enum']) && (!about.pattern || text ==~ about.pattern)) {
        return text
    }
    if (about.type == 'integer' && text.isLong() && inRange(text.toLong(), about)) {
        return text.toLong()
    }
    if (about.type == 'number' && text.isBigDecimal() && inRange(text.toBigDecimal(), about)) {
        return text.toBigDecimal().stripTrailingZeros().toPlainString()
    }
    error("iidcheck: --${name} must be ${expected(about)}, not '${text}'.${suggestion(text, about['enum'] ?: [], '')}")
}

def inRange(number, about) {
    return [
        about.minimum == null || number >= about.minimum,
        about.maximum == null || number <= about.maximum,
        about.exclusiveMinimum == null || number > about.exclusiveMinimum,
        about.exclusiveMaximum == null || number < about.exclusiveMaximum,
    ].every()
}

def expected(about) {
    if (about.pattern) {
        return "one or more of ${(about.pattern =~ /\w+/).findAll().unique().join(', ')}, separated by commas"
    }
    if (about['enum']) {
        return "one of ${about['enum'].join(', ')}"
    }
    def bounds = [minimum: 'from', exclusiveMinimum: 'above', maximum: 'to', exclusiveMaximum: 'and below']
        .findAll { bound, _word -> about[bound] != null }
        .collect { bound, word -> " ${word} ${about[bound]}" }
    return ['boolean': 'true or false', 'integer': 'a whole number', 'number': 'a number'][about.type] + bounds.join('')
}

def suggestion(word, known, prefix) {
    def typo = word.toLowerCase()
    def nearest = known.min { name -> editDistance(typo, name) }
    return nearest && editDistance(typo, nearest) <= 2 ? " Did you mean ${prefix}${nearest}?" : ''
}

def editDistance(a, b) {
    def last = a.toList().inject((0..b.size()).toList()) { above, letter ->
        (0..<b.size()).inject([above[0] + 1]) { row, j ->
            row + [[row[j] + 1, above[j + 1] + 1, above[j] + (letter == b[j] ? 0 : 1)].min()]
        }
    }
    return last.last()
}
