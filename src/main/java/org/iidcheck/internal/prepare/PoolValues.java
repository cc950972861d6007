package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Workers;

/** Takes the pools' prepared values out of the matrix. They never bear on the samples' values. */
final class PoolValues {
  private static final int FEWEST_GENES = 2000;
  private static final int MOST_VALUES = 1_000_000;
  private static final int GENES_TO_COMPARE = 300;

  /** A pool has failed if its nearest neighbour is this many times as far as is usual. */
  private static final double FAR = 5;

  private static final int FEWEST_TO_COMPARE = 5;

  private PoolValues() {}

  /** {@code x} has the study's genes, and has been through {@link Scaling#repeatOn}. */
  static Pools of(
      RawMatrix x,
      Injections injections,
      double[] levels,
      Transform transform,
      Notes notes,
      Workers workers) {
    int m = x.samples();
    int[] seen = x.genesWhere(gene -> MissingValues.enough(gene, 0.5), workers);
    int count = Math.max(FEWEST_GENES, MOST_VALUES / m);
    int[] drawn = Indices.pick(seen, GeneSample.choose(Indices.pick(x.geneIds(), seen), count));
    Matrix values = x.ofGenes(drawn).toMatrix();
    double unit = Origin.toLog2(Records.word(transform));
    Arrays.setAll(values.values(), at -> unit * values.values()[at]);
    int[] failed = m < FEWEST_TO_COMPARE ? new int[0] : failed(values);
    if (failed.length > 0) {
      notes.warn(
          "Far from every other pool, as after a failed injection: '{}'. Such a pool does not help"
              + " to choose the repair, but it counts in the pools' error. To leave it out, give it"
              + " to --drop-columns.",
          Indices.pick(injections.ids(), failed));
    }
    return new Pools(injections, drawn, values, levels, failed);
  }

  private static int[] failed(Matrix values) {
    double[] nearest = Indices.filled(values.columns(), Double.POSITIVE_INFINITY);
    for (int a = 0; a < nearest.length; a++) {
      for (int b = 0; b < a; b++) {
        double distance = distance(values, a, b);
        nearest[a] = Math.min(nearest[a], distance);
        nearest[b] = Math.min(nearest[b], distance);
      }
    }
    double usual = Sorted.median(nearest);
    return Indices.where(nearest.length, pool -> usual > 0 && nearest[pool] > FAR * usual);
  }

  private static double distance(Matrix values, int a, int b) {
    return IntStream.range(0, Math.min(GENES_TO_COMPARE, values.rows()))
        .mapToDouble(gene -> Math.abs(values.get(gene, a) - values.get(gene, b)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
