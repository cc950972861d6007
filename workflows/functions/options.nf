// The analysis options and the steps that read them.

// Each option's readers. A step gets only its own, so a change reruns only those.
def optionTable() {
    return [
        group:           ['import'],
        order:           ['import'],
        batch:           ['import'],
        transform:       ['import'],
        transpose:       ['import'],
        id_column:       ['import'],
        drop_columns:    ['import'],
        decimal:         ['import'],
        date_order:      ['import'],
        encoding:        ['import'],
        worksheet:       ['import'],
        input_worksheet: ['import'],
        layer:           ['import'],
        max_missing:     ['import'],
        cofactor:        ['import'],
        matrix_name:     ['import'],
        input_name:      ['import'],
        normal_scores:   ['standardize', 'pairs', 'genes'],
        permutations:    ['permtest'],
        min_block:       ['permtest'],
        max_block:       ['permtest'],
        seed:            ['permtest', 'calibrate', 'simulate-null'],
        fdr:             ['fdr', 'genes'],
        contrast:        ['genes'],
        simulations:     ['report'],
        rotations:       ['report'],
        level:           ['report'],
        name:            ['report'],
        shard_size:      [],
    ]
}

// A step's options as command-line words. A map would not do as a task input: Nextflow hashes only
// its values, and would resume `--group x` from `--batch x`.
def stepArguments(step, options) {
    return optionTable()
        .findAll { name, readers -> step in readers && options[name] != null && options[name] != false }
        .collect { name, _readers -> '--' + name.replace('_', '-') + (options[name] instanceof Boolean ? '' : '=' + options[name]) }
}
