// The analysis options: their names, their types and the steps that read them.

// Each option's type, then its readers. A step gets only its own, so a change reruns only those.
def optionTable() {
    return [
        group:           ['text',   'import'],
        order:           ['text',   'import'],
        batch:           ['text',   'import'],
        transform:       ['text',   'import'],
        transpose:       ['flag',   'import'],
        id_column:       ['text',   'import'],
        drop_columns:    ['text',   'import'],
        decimal:         ['text',   'import'],
        date_order:      ['text',   'import'],
        encoding:        ['text',   'import'],
        worksheet:       ['text',   'import'],
        input_worksheet: ['text',   'import'],
        layer:           ['text',   'import'],
        max_missing:     ['number', 'import'],
        cofactor:        ['number', 'import'],
        matrix_name:     ['text',   'import'],
        input_name:      ['text',   'import'],
        normal_scores:   ['flag',   'standardize', 'pairs', 'genes'],
        permutations:    ['count',  'permtest'],
        min_block:       ['count',  'permtest'],
        max_block:       ['count',  'permtest'],
        seed:            ['number', 'permtest', 'calibrate', 'simulate-null'],
        fdr:             ['number', 'fdr', 'genes'],
        contrast:        ['text',   'genes'],
        simulations:     ['count',  'report'],
        rotations:       ['count',  'report'],
        level:           ['number', 'report'],
        name:            ['text',   'report'],
        shard_size:      ['size'],
    ]
}

// Only what the split into shards must know. Every other default belongs to the steps.
def withShardDefaults(options) {
    return [simulations: 200, rotations: 999, shard_size: 50] + options.findAll { _name, value -> value != null }
}

// Checks names and converts values, which the strict parser leaves as strings.
def typedOptions(options) {
    def table = optionTable()
    return options.collectEntries { name, value ->
        if (!table.containsKey(name)) {
            error("iidcheck: there is no option '${name}'. The options are ${table.keySet().join(', ')}.")
        }
        [(name): typed(name, table[name].first(), value)]
    }
}

def typed(name, type, value) {
    if (value == null) {
        return null
    }
    def text = value instanceof List ? value.join(',') : value.toString()
    if (type == 'text') {
        return text
    }
    if (type == 'flag' && text.toLowerCase() in ['true', 'false']) {
        return text.toBoolean()
    }
    if (type == 'number' && text.isBigDecimal()) {
        return text.toBigDecimal().stripTrailingZeros().toPlainString()
    }
    if (type in ['count', 'size'] && text.isInteger() && text.toInteger() >= (type == 'size' ? 1 : 0)) {
        return text.toInteger()
    }
    def expected = [flag: 'true or false', number: 'a number', count: 'a whole number, 0 or more', size: 'a whole number, 1 or more']
    error("iidcheck: --${name} must be ${expected[type]}, not '${text}'.")
}

// A step's options as command-line words. A map would not do as a task input: Nextflow hashes only
// its values, and would resume `--group x` from `--batch x`.
def stepArguments(step, options) {
    return optionTable()
        .findAll { name, row -> step in row.tail() && options[name] != null && options[name] != false }
        .collect { name, row -> '--' + name.replace('_', '-') + (row.first() == 'flag' ? '' : '=' + options[name]) }
}
