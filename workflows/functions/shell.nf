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
    // Java refuses a second collector.
    def collector = '$([[ "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ [+]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC ]] || echo -XX:+UseSerialGC)'
    def flags = quoteAll(['-Djava.io.tmpdir=.', '-Diidcheck.launcher=workflow'])
    // The launchers leave a class archive beside the jar that they build.
    def archive = "classes=\$(readlink -f ${jar} 2>/dev/null || true).jsa; [[ -r \$classes ]] || classes="
    def sharing = '${classes:+"-XX:SharedArchiveFile=$classes"}'
    return "${printStatusOnFailure()}; ${archive}; heap=${megabytes}; ${fitAddressSpace()}; env ${java()} ${collector} ${heap} ${flags} ${sharing} -jar ${jar} ${step} --threads=${task.cpus} --status=status.json"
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

// A failed task's files stay behind in a scratch folder or in the cloud, but what it prints comes back.
def printStatusOnFailure() {
    return "trap '((\$? == 0)) || cat status.json 2>/dev/null || true' EXIT"
}

// A step's status names its version. Only a stub must start Java to ask.
def writeVersions(task, jar) {
    def recorded = "\$(sed -n 's/^  \"version\": \"\\(.*\\)\".*/\\1/p' status.json 2>/dev/null || true)"
    def asked = "\$(${java()} -Xmx128m -XX:TieredStopAtLevel=1 -jar ${jar} --version)"
    return "version=${recorded}; [[ -n \$version ]] || version=${asked}; printf '\"%s\":\\n    iidcheck: %s\\n' ${quote(task.process)} \"\${version#iidcheck }\" > versions.yml"
}

// Java 17 decodes its arguments by the locale, which is often C on a compute node.
def java() {
    def defaults = moduleDir.resolveSibling('jvm.options').readLines().findAll { line -> line.startsWith('-') }
    return 'LC_ALL=C.UTF-8 "${JAVA_HOME:+$JAVA_HOME/bin/}java" ' + quoteAll(defaults)
}
