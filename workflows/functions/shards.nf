// The shards of a null model as [first replicate, count]. Raising the total moves no full shard.
def shards(model, options) {
    def total = model == 'rotation' ? options.rotations : options.simulations
    // A rotation costs far less than a simulated matrix.
    def size = options.shard_size.toLong() * (model == 'rotation' ? 20 : 1)
    return (0..<(total + size - 1).intdiv(size)).collect { index ->
        [index * size, [size, total - index * size].min()]
    }
}
