// The shards of each null model. A few seconds' replicates get none, since starting their tasks would
// take longer: report draws them. A stub has no size.
def split(totals, options, size) {
    def seconds = totals.collect { model, total -> total * nanoseconds(model, options, size) }.sum() / 1000000000
    def few = !options.shard_size && size.samples > 0 && seconds < 5
    return [drawnByReport: few, shards: totals.collectEntries { model, total -> [(model): few ? [] : shards(model, total, options, size)] }]
}

// Each as [first replicate, count]. Raising the total moves no full shard.
def shards(model, total, options, size) {
    def aMinutesWorth = [1L, (60000000000L).intdiv(nanoseconds(model, options, size))].max()
    // A rotation costs far less than a simulated matrix.
    def each = options.shard_size ? options.shard_size.toLong() * (model == 'rotation' ? 20 : 1) : aMinutesWorth
    return (0..<(total + each - 1).intdiv(each)).collect { index ->
        [index * each, [each, total - index * each].min()]
    }
}

// Roughly what one replicate takes, by docs/performance.md. It changes no result.
def nanoseconds(model, options, size) {
    def values = size.genes * size.samples
    def simulation = options.block_null?.toLowerCase() == 'full' ? values * (10 + size.samples.intdiv(20)) : 10 * [values, 1000000].min()
    return [model == 'rotation' ? 40 * size.samples * size.samples : simulation, 1000L].max()
}
