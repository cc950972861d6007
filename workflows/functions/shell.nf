// The pieces of shell that every module's script is made of.

// Makes any text one shell word. A raw line break would be re-indented with the script.
def quote(text) {
    return "'" + text.toString().replace("'", "'\\''").replace('\n', "'\$'\\n''") + "'"
}

def quoteAll(words) {
    return words.collect { word -> quote(word) }.join(' ')
}

// The command that starts a step within the task's resources.
def iidcheck(task, jar, step) {
    def defaults = moduleDir.resolveSibling('jvm.options').readLines().findAll { line -> line.startsWith('-') }
    def heap = task.memory ? ["-Xmx${(task.memory.toMega() * 0.8).intValue()}m"] : []
    return "${java()} ${quoteAll(defaults + heap)} -Djava.io.tmpdir=. -jar ${jar} ${step} --threads=${task.cpus}"
}

def writeVersions(task, jar) {
    def version = "\$(${java()} -XX:-UsePerfData -XX:TieredStopAtLevel=1 -jar ${jar} --version)"
    return "version=${version}; printf '\"%s\":\\n    iidcheck: %s\\n' ${quote(task.process)} \"\${version#iidcheck }\" > versions.yml"
}

// Java 17 decodes its arguments by the locale, which is often C on a compute node.
def java() {
    return 'LC_ALL=C.UTF-8 "${JAVA_HOME:+$JAVA_HOME/bin/}java"'
}
