// What contract.json says of the steps: the options that they read.

def contract() {
    return new groovy.json.JsonSlurper().parseText(moduleDir.toRealPath().resolveSibling('contract.json').getText('UTF-8'))
}

// Each option's readers. A step gets only its own, so a change reruns only those.
def optionTable() {
    return contract().options
}

// A step's options as command-line words. A map would not do as a task input: Nextflow hashes only
// its values, and would resume `--group x` from `--batch x`.
def stepArguments(step, options) {
    return optionTable()
        .findAll { name, readers -> step in readers && !(options[name] in [null, false, '']) }
        .collect { name, _readers -> '--' + name.replace('_', '-') + (options[name] instanceof Boolean ? '' : '=' + options[name]) }
}
