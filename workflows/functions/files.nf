// Getting the user's files and the jar to the tasks.

def existingFile(name, path) {
    def found = path instanceof Path ? path : file(path.toString(), glob: false)
    if (!found.exists()) {
        error("iidcheck: --${name} names '${path}', which does not exist.")
    }
    if (found.isDirectory() && name != 'matrix') {
        error("iidcheck: --${name} names '${path}', which is a folder.")
    }
    return found
}

// The files of a Matrix Market matrix, as the command line finds them; none for any other matrix.
def marketFiles(rules, path) {
    try {
        return rules.marketFiles(path)
    }
    catch (RuntimeException refusal) {
        error("iidcheck: ${refusal.message}")
    }
}

// A Matrix Market matrix is three files, which a task gets as one folder of copies.
def stageableMatrix(rules, path, copyName) {
    def files = marketFiles(rules, path)
    if (!files) {
        return stageable(path, copyName)
    }
    // -resume does not look into a folder, so its name changes with the files.
    def state = files.collect { own -> [own.toUriString(), own.size(), own.lastModified()] }
    def copy = workflow.workDir.resolve("iidcheck-inputs/${workflow.sessionId}/${copyName}-${state.toString().md5()}")
    def complete = copy.resolve('complete')
    if (!complete.exists()) {
        copy.mkdirs()
        files.each { own ->
            // In a folder, the matrix is known by its ending.
            def name = own == files[0] ? own.name.replaceFirst(/(?i)([.]mtx)?([.]gz)?$/, '.mtx') : own.name
            (own.scheme == 'file' ? own.toRealPath() : own).copyTo(copy.resolve(name))
        }
        complete.text = ''
    }
    return copy
}

// No folder's name has a plus, so this is no study's key.
def contrastKey(rules, studyKey, id) {
    return studyKey + '+' + rules.folder(id)
}

// Nextflow's staging script lets the shell expand some characters of a path, `$` among them, and it
// sees through links. A file with such a path is staged from a copy in the work directory.
def stageable(path, copyName) {
    if (path.scheme != 'file' || path.toRealPath().toString() ==~ /[\p{L}\p{N}_ .\/+,=@%-]+/) {
        return path
    }
    def copy = workflow.workDir.resolve("iidcheck-inputs/${workflow.sessionId}/${copyName}")
    copy.parent.mkdirs()
    path.toRealPath().copyTo(copy)
    copy.setLastModified(path.lastModified())
    return copy
}

def chosenJar(jar) {
    return jar ? existingFile('jar', jar) : builtJar()
}

// The jar's WorkflowRules, apart from Nextflow's own libraries. It must stay out of task inputs and
// of meta, which -resume hashes.
def rulesOf(jar) {
    def local = jar
    if (jar.scheme != 'file') {
        local = java.nio.file.Files.createTempFile('iidcheck', '.jar')
        local.toFile().deleteOnExit()
        jar.withInputStream { stream -> java.nio.file.Files.copy(stream, local, java.nio.file.StandardCopyOption.REPLACE_EXISTING) }
    }
    // The strict parser has no array types.
    def urls = [local.toUri().toURL()].toArray(java.lang.reflect.Array.newInstance(java.net.URL, 0))
    try {
        return new java.net.URLClassLoader(urls, java.lang.ClassLoader.getPlatformClassLoader()).loadClass('org.iidcheck.internal.pipeline.WorkflowRules')
    }
    catch (java.lang.ClassNotFoundException _absent) {
        error("iidcheck: ${jar.toUriString()} is not the jar of this version of iidcheck. Name another, or none.")
    }
    catch (java.lang.UnsupportedClassVersionError _old) {
        error('iidcheck: Nextflow itself must run on Java 17 or later. Point NXF_JAVA_HOME to one.')
    }
}

// The archive's jar, or that of this checkout's source, built if it is not yet in the cache.
def builtJar() {
    def build = new ProcessBuilder('bash', moduleDir.resolve('../../bin/lib/print-jar').toString()).start()
    def path = new StringBuilder()
    def messages = new StringBuilder()
    build.waitForProcessOutput(path, messages)
    if (build.exitValue() != 0) {
        error(messages.toString().trim())
    }
    return file(path.toString().trim(), glob: false)
}
