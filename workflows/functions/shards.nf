// The shards of a null model as [first replicate, count]. Raising the total moves no full shard.
def shards(model, total, options, size) {
    // A rotation costs far less than a simulated matrix.
    def each = options.shard_size ? options.shard_size.toLong() * (model == 'rotation' ? 20 : 1) : worthATask(model, options, size)
    return (0..<(total + each - 1).intdiv(each)).collect { index ->
        [index * each, [each, total - index * each].min()]
    }
}

// The replicates of about a minute, so that starting a task is a small part of it. The nanoseconds
// are roughly those of docs/performance.md, and change no result.
def worthATask(model, options, size) {
    def values = size.genes * size.samples
    def simulation = options.block_null?.toLowerCase() == 'full' ? values * (10 + size.samples.intdiv(20)) : 10 * [values, 1000000].min()
    def nanoseconds = model == 'rotation' ? 40 * size.samples * size.samples : simulation
    return [1L, (60000000000L).intdiv([nanoseconds, 1000L].max())].max()
}
