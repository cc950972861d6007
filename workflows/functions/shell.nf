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
    def megabytes = task.memory ? (task.memory.toMega() * 0.8).intValue() : ''
    // The default young generation would leave a small heap no room for blocks.
    def heap = '${heap:+-Xmx${heap}m} $( ((${heap:-200} >= 200)) || echo -XX:MaxNewSize=4m)'
    def flags = quoteAll(['-Djava.io.tmpdir=.', '-Diidcheck.launcher=workflow'])
    // The launchers leave a class archive beside the jar that they build.
    def archive = "classes=\$(readlink -f ${jar} 2>/dev/null || true).jsa; [[ -r \$classes ]] || classes="
    def sharing = '${classes:+"-XX:SharedArchiveFile=$classes"}'
    return "${stepFunction()}; ${archive}; heap=${megabytes}; ${fitAddressSpace()}; step env ${java()} ${heap} ${flags} ${sharing} -jar ${jar} ${step} --threads=${task.cpus}"
}

// Under ulimit -v, the heap leaves room for the JVM itself and for mapped files, and malloc must not
// reserve 64 MB for each thread.
def fitAddressSpace() {
    return [
        'limit=$(ulimit -v)',
        'if [[ $limit != unlimited ]]',
        'then export MALLOC_ARENA_MAX=2',
        'room=$((limit / 1280 - 500))',
        'if ((room > 0 && ${heap:-0} > room)); then heap=$room; fi',
        'fi',
    ].join('; ')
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
    def version = "\$(${java()} -Xmx128m -XX:TieredStopAtLevel=1 -jar ${jar} --version)"
    return "version=${version}; printf '\"%s\":\\n    iidcheck: %s\\n' ${quote(task.process)} \"\${version#iidcheck }\" > versions.yml"
}

// Java 17 decodes its arguments by the locale, which is often C on a compute node.
def java() {
    def defaults = moduleDir.resolveSibling('jvm.options').readLines().findAll { line -> line.startsWith('-') }
    return 'LC_ALL=C.UTF-8 "${JAVA_HOME:+$JAVA_HOME/bin/}java" ' + quoteAll(defaults)
}
