package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Workers;

/**
 * Measures of the typical sample, on genes picked by their ids. Neither the file's order nor one
 * odd column can sway them.
 */
public final class Typical {
  private Typical() {}

  /** Each sample's values in a few thousand genes. */
  public static double[][] sample(RawMatrix x) {
    int[] genes =
        GeneSample.choose(x.geneIds(), Math.max(300, Math.min(3000, 100_000 / x.samples())));
    return Columns.read(x.ofGenes(genes), Indices.upTo(x.samples()), Workers.SERIAL);
  }

  /** The values that are not missing, ascending. */
  public static double[] present(double[] values) {
    double[] sorted = Sorted.copyOf(values);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return Arrays.copyOf(sorted, count);
  }

  public static double share(double[] values, DoublePredicate test) {
    int count = 0;
    for (double value : values) {
      count += test.test(value) ? 1 : 0;
    }
    return (double) count / values.length;
  }

  /** The median over the samples for which the measure exists. */
  public static <T> double of(List<T> columns, ToDoubleFunction<T> measure) {
    double[] values = present(columns.stream().mapToDouble(measure).toArray());
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }
}
