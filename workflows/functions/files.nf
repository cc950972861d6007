// Getting the user's files and the jar to the tasks.

def existingFile(name, path) {
    def found = path instanceof Path ? path : file(path.toString(), glob: false)
    if (!found.exists()) {
        error("iidcheck: --${name} names '${path}', which does not exist.")
    }
    if (found.isDirectory()) {
        error("iidcheck: --${name} names '${path}', which is a folder.")
    }
    return found
}

// A study's id as it names files, folders and cluster jobs.
def plainName(id) {
    return id ==~ /\w[\w.-]{0,99}/ ? id : id.replaceAll(/\W/, '_').take(40) + '_' + id.md5().take(8)
}

// No plain name has a plus, so this is no study's key.
def contrastKey(studyKey, id) {
    return studyKey + '+' + plainName(id)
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
