package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.util.Stored;

/**
 * Two samples that are too alike, the earlier column first.
 *
 * @param correlation over genes, with the groups left in
 * @param ruledOut for technical replicates, the biological coefficient of variation that their
 *     counts rule out; else NaN
 */
public record ClosePair(
    @Stored("a") int a,
    @Stored("b") int b,
    @Stored("kind") Kind kind,
    @Stored("correlation") double correlation,
    @Stored("ruled_out") double ruledOut)
    implements Link {
  /** One that is identical, or that the rotation test flags. */
  public static ClosePair of(PairTest.Pair pair) {
    Kind kind =
        pair.identical()
            ? Kind.IDENTICAL
            : pair.correlation() >= Thresholds.COPY_CORRELATION ? Kind.COPY : Kind.RELATED;
    return new ClosePair(pair.a(), pair.b(), kind, pair.correlation(), Double.NaN);
  }

  /** The samples in some pairs, ascending. */
  public static int[] members(List<ClosePair> pairs) {
    return Indices.union(pairs.stream().map(pair -> new int[] {pair.a, pair.b}));
  }

  /** All but the first of each set of copies. */
  public static int[] spares(List<ClosePair> pairs, int samples) {
    return Link.clusters(pairs.stream().filter(pair -> pair.kind != Kind.RELATED).toList(), samples)
        .stream()
        .flatMapToInt(set -> Arrays.stream(set).skip(1))
        .toArray();
  }

  /** How alike, from most to least. */
  public enum Kind {
    IDENTICAL,
    /** Their counts differ no more than read sampling allows. */
    TECHNICAL,
    COPY,
    RELATED
  }
}
