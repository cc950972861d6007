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
    def heap = task.memory ? heapFlags((task.memory.toMega() * 0.8).intValue()) : []
    def flags = quoteAll(defaults + heap + ['-Djava.io.tmpdir=.', '-Diidcheck.launcher=workflow'])
    // The launchers leave a class archive beside the jar that they build.
    def archive = "classes=\$(readlink -f ${jar} 2>/dev/null || true).jsa; [[ -r \$classes ]] || classes="
    def sharing = '${classes:+"-XX:SharedArchiveFile=$classes"}'
    return "${stepFunction()}; ${archive}; step env ${java()} ${flags} ${sharing} -jar ${jar} ${step} --threads=${task.cpus}"
}

// The default young generation would leave a small heap no room for blocks.
def heapFlags(megabytes) {
    return ["-Xmx${megabytes}m"] + (megabytes < 200 ? ['-XX:MaxNewSize=4m'] : [])
}

// Bad input and too little heap both exit 2. The second becomes 104, which nf-core's configs retry too.
def stepFunction() {
    return [
        'set -o pipefail',
        'step() { local status=0',
        '{ "$@" 2>&1 >&3 | tee step.log >&2; } 3>&1 || status=$?',
        'if [[ $status == 2 ]] && grep -q "^iidcheck: .*not enough memory" step.log; then status=104; fi',
        'return $status; }',
    ].join('; ')
}

def writeVersions(task, jar) {
    def version = "\$(${java()} -XX:-UsePerfData -XX:TieredStopAtLevel=1 -jar ${jar} --version)"
    return "version=${version}; printf '\"%s\":\\n    iidcheck: %s\\n' ${quote(task.process)} \"\${version#iidcheck }\" > versions.yml"
}

// Java 17 decodes its arguments by the locale, which is often C on a compute node.
def java() {
    return 'LC_ALL=C.UTF-8 "${JAVA_HOME:+$JAVA_HOME/bin/}java"'
}
