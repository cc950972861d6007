// A task's default resources, by the size of its study. A config's selectors override them.

// The image that containers/Dockerfile builds. A directive outranks process.container and -with-docker,
// so it gives way to those itself. This is Docker's full name for `-t iidcheck`: a bare one would get
// the host's docker.registry in front.
def stepContainer() {
    return (workflow.container instanceof Map ? workflow.container['default'] : workflow.container) ?: 'docker.io/library/iidcheck'
}

def stepCpus(task, meta) {
    def large = (meta.genes ?: 0) * (meta.samples ?: 0) > 5000000 || meta.samples > 500
    return fitCpus(task, large ? 6 : 1)
}

// The heap is 80% of this. Up to 4 GB beyond the need keep the matrix in memory, not on disk.
def stepMemory(task, meta) {
    def genes = extent(meta, 'genes')
    def samples = extent(meta, 'samples')
    def heap = 120 * samples * samples + 375 * genes + 300000000 + [24 * genes * samples, 4000000000].min()
    return fitMemory(task, (heap.intdiv(858993459) + 1) * 2 ** (task.attempt - 1))
}

// The work grows as the samples squared times the larger side. Only a scheduler needs a limit.
def stepTime(task, meta) {
    def samples = extent(meta, 'samples')
    def hours = 1 + (samples * samples * (extent(meta, 'genes') + samples)).intdiv(250000000000)
    return task.executor == 'local' ? null : "${hours * 2 ** (task.attempt - 1)} h"
}

// A process that may be a job array has no meta to give. It is sized for the largest study so far,
// kept in a system property because a module has no variables.
def extent(meta, side) {
    def own = (meta?.get(side) ?: 0).toString()
    def largest = System.getProperties().merge('iidcheck.largest.' + side, own) { a, b -> a.toLong() > b.toLong() ? a : b }
    return (meta == null ? largest : own).toLong()
}

def importCpus(task, matrix) {
    return fitCpus(task, matrix.isDirectory() || matrix.size() > 50000000 ? 4 : 1)
}

// Only the file's size is known yet, so retries grow faster.
def importMemory(task, matrix) {
    return fitMemory(task, [2 + matrix.size().intdiv(250000000), 16].min() * 4 ** (task.attempt - 1))
}

// The cells are never held, so the file's size says nothing.
def aggregateMemory(task) {
    return fitMemory(task, 4 * 2 ** (task.attempt - 1))
}

// The local executor refuses a task that asks for more than the machine has.
def fitCpus(task, cpus) {
    return task.executor == 'local' ? [cpus, Runtime.getRuntime().availableProcessors()].min() : cpus
}

def fitMemory(task, gigabytes) {
    def machine = java.lang.management.ManagementFactory.getOperatingSystemMXBean().getTotalMemorySize().intdiv(1048576)
    return "${task.executor == 'local' ? [gigabytes * 1024, machine].min() : gigabytes * 1024} MB"
}
