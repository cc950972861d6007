// Putting results in --outdir, where only a file that iidcheck wrote may be replaced or removed.
// publishDir would delete whatever has a result's name, and takes no turns with other runs.

// Stops the run before any work. Each place is [folder, patterns]: the files that may go there, each
// with a pattern found in the start of one that iidcheck wrote.
def requireSafe(places, inputs) {
    def read = inputs.collect { input -> realPlace(input) } as Set
    def taken = [:]
    places.each { place ->
        def twin = taken.put(realPlace(place.folder), place.folder)
        def problem = twin
            ? "${twin.toUriString()} and ${place.folder.toUriString()} are the same folder. Remove the link, or choose another --outdir."
            : folderProblem(place.folder) ?: inputProblem(place, read) ?: foreignProblem(place)
        if (problem) {
            error("iidcheck: ${problem}")
        }
    }
}

def realPlace(path) {
    if (path.scheme != 'file') {
        return path.toUriString()
    }
    return path.exists() ? path.toRealPath().toString() : realPlace(path.parent) + '/' + path.name
}

def present(path) {
    return path.exists() || isLink(path)
}

def isLink(path) {
    return path.scheme == 'file' && java.nio.file.Files.isSymbolicLink(path)
}

def folderProblem(folder) {
    if (!present(folder)) {
        return folder.scheme == 'file' ? folderProblem(folder.parent) : null
    }
    if (!folder.isDirectory()) {
        return "${folder.toUriString()} is not a folder, so the results cannot go there. Choose another --outdir."
    }
    return null
}

def inputProblem(place, read) {
    def name = place.patterns.keySet().find { result -> realPlace(place.folder.resolve(result)) in read }
    return name ? "${place.folder.resolve(name).toUriString()} is an input, and the results would replace it. Choose another --outdir." : null
}

def foreignProblem(place) {
    def foreign = place.patterns.find { name, pattern -> present(place.folder.resolve(name)) && !isOurs(place.folder.resolve(name), pattern) }
    return foreign ? "${place.folder.resolve(foreign.key).toUriString()} was not written by iidcheck, and the results would replace it. Move it, or choose another --outdir." : null
}

def isOurs(path, pattern) {
    if (isLink(path) || !path.isFile()) {
        return false
    }
    def text = start(path)
    // A -stub-run leaves empty files beside its results.json.
    def results = path.resolveSibling('results.json')
    return (pattern ? (text =~ pattern).find() : vouchedFor(path)) || (results.isFile() && start(results) == stubResults() && text in ['', stubResults()])
}

// A file with no pattern of its own is ours if the MultiQC file beside it holds its checksum.
def vouchedFor(path) {
    def voucher = path.resolveSibling('iidcheck_mqc.json')
    return voucher.isFile() && start(voucher).contains('"covariates_md5": "' + path.bytes.md5())
}

def stubResults() {
    return '{"verdict": {"call": "stub"}}\n'
}

def start(path) {
    return java.nio.file.Files.newInputStream(path).withCloseable { stream -> new String(stream.readNBytes(4096), 'ISO-8859-1') }
}

// Gives a place these files, by name, and removes its others, which would pass for this run's.
// Returns what prevented that, or null.
def publish(place, files) {
    def unique = java.util.UUID.randomUUID()
    // An object store has no rename and no lock. There an upload appears whole or not at all.
    def local = place.folder.scheme == 'file'
    def staged = local ? files.collectEntries { name, _source -> [(name): place.folder.resolve(".iidcheck-${unique}-${name}.tmp")] } : [:]
    def token = place.folder.resolve(".iidcheck.lock/writer-${unique}")
    def problem = null
    try {
        place.folder.mkdirs()
        staged.each { name, temporary -> files[name].copyTo(temporary) }
        problem = (local ? lock(token) : null) ?: foreignProblem(place)
        if (!problem) {
            replace(place, files, staged)
        }
    }
    catch (Exception e) {
        problem = "Cannot write to ${place.folder.toUriString()}: ${e.cause ?: e}. Mend that or choose another --outdir, and add -resume."
    }
    if (local) {
        unlock(token)
        staged.each { _name, temporary -> temporary.toFile().delete() }
    }
    return problem
}

def replace(place, files, staged) {
    // results.json comes last, so that whoever sees it finds the rest.
    place.patterns.keySet().toSorted { name -> name == 'results.json' ? 1 : 0 }.each { name ->
        def target = place.folder.resolve(name)
        if (staged[name]) {
            java.nio.file.Files.move(staged[name], target, java.nio.file.StandardCopyOption.ATOMIC_MOVE)
        }
        else if (files[name]) {
            files[name].copyTo(target)
        }
        else if (target.exists()) {
            java.nio.file.Files.delete(target)
        }
    }
}

// The lock of FolderLock.java, so that workflows and `iidcheck run` all take turns at a folder: its
// holder is the writer whose token is alone in a subfolder. Returns what prevented it, or null.
def lock(token) {
    def watched = [tokens: null, tries: 0]
    def held = (1..1200).any { attempt ->
        if (tryLock(token)) {
            return true
        }
        if (attempt == 10) {
            log.info("Waiting for another run to finish writing to ${token.parent.parent}.")
        }
        def holders = tokens(token.parent)
        watched.tries = holders == watched.tokens ? watched.tries + 1 : 0
        watched.tokens = holders
        // A lock is held for a few renames, so one that stays for 30 s was left by a killed writer.
        if (watched.tries >= 300 && token.parent.isDirectory() && !isLink(token.parent)) {
            holders.each { name -> token.resolveSibling(name).toFile().delete() }
            token.parent.toFile().delete()
        }
        Thread.sleep(100)
        return false
    }
    return held ? null : "${token.parent} is in the way. Remove it or choose another --outdir, and add -resume."
}

def tryLock(token) {
    try {
        java.nio.file.Files.createDirectory(token.parent)
        java.nio.file.Files.createFile(token)
    }
    catch (java.nio.file.FileAlreadyExistsException _taken) {
        return false
    }
    catch (java.nio.file.NoSuchFileException _clearedMeanwhile) {
        return false
    }
    def alone = tokens(token.parent) == [token.name]
    if (!alone) {
        unlock(token)
    }
    return alone
}

def tokens(folder) {
    return (folder.toFile().list() ?: []).findAll { name -> name.startsWith('writer-') }.toSorted()
}

// The subfolder stays if it holds another's token.
def unlock(token) {
    if (token.toFile().delete()) {
        token.parent.toFile().delete()
    }
}
