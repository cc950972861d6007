package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Log2;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** The library sizes of read counts, with TMM normalization (Robinson and Oshlack 2010). */
final class Counts {

  private static final double RATIO_TRIM = 0.3;
  private static final double ABUNDANCE_TRIM = 0.05;

  private Counts() {}

  /** Each sample's reads. Refuses a sample that has none. */
  static double[] totals(RawMatrix x, RawStudy raw) {
    double[] sizes = Columns.sums(x);
    List<String> empty =
        Indices.pick(x.sampleIds(), Indices.where(sizes.length, j -> sizes[j] < 1e-6));
    if (!empty.isEmpty()) {
      throw raw.error(
          "there are next to no reads in '{}'. Leave such a sample out, with --drop-columns or in"
              + " the sample sheet.",
          empty);
    }
    return sizes;
  }

  /** The library sizes, normalized by the user's size factors or else by TMM. */
  static Libraries libraries(
      RawMatrix x, double @Nullable [] given, RawStudy raw, Workers workers) {
    double[] sizes = totals(x, raw);
    double[] logFactors =
        given == null
            ? tmm(x, sizes, workers)
            : Indices.each(sizes.length, j -> Math.log(given[j] / sizes[j]));
    double centre = Moments.of(logFactors).mean();
    Arrays.setAll(sizes, j -> sizes[j] * Math.exp(logFactors[j] - centre));
    return Libraries.of(sizes);
  }

  private static double[] tmm(RawMatrix x, double[] sizes, Workers workers) {
    double[] reference =
        Columns.read(x, new int[] {referenceSample(x, sizes, workers)}, workers)[0];
    double referenceSize =
        Arrays.stream(reference).filter(count -> !Double.isNaN(count)).reduce(0, Double::sum);
    double[] logFactors = new double[sizes.length];
    eachColumn(
        x,
        workers,
        (column, j) -> logFactors[j] = logFactor(column, sizes[j], reference, referenceSize));
    return logFactors;
  }

  private static void eachColumn(RawMatrix x, Workers workers, ObjIntConsumer<double[]> action) {
    Columns.forEachBatch(
        x,
        workers,
        (first, columns) ->
            workers.forEach(columns.length, k -> action.accept(columns[k], first + k)));
  }

  /** The sample with the most ordinary upper quartile. A tie goes by size, never by position. */
  private static int referenceSample(RawMatrix x, double[] sizes, Workers workers) {
    double[] quartiles = new double[sizes.length];
    double[] rootSums = new double[sizes.length];
    eachColumn(
        x,
        workers,
        (column, j) -> {
          double[] sorted = Typical.present(column);
          quartiles[j] = Sorted.quantile(sorted, 0.75) / sizes[j];
          rootSums[j] = Arrays.stream(sorted).map(Math::sqrt).sum();
        });
    boolean sparse = Sorted.quantile(Sorted.copyOf(quartiles), 0.5) < 1e-20;
    double mean = Moments.of(quartiles).mean();
    Comparator<Integer> byQuartile =
        Comparator.comparingDouble(j -> sparse ? 0 : Math.abs(quartiles[j] - mean));
    Stream<Integer> samples = IntStream.range(0, sizes.length).boxed();
    return samples.min(byQuartile.thenComparingDouble(j -> -rootSums[j])).orElseThrow();
  }

  /** The weighted mean log ratio to the reference, without extreme ratios and abundances. */
  private static double logFactor(
      double[] counts, double size, double[] reference, double referenceSize) {
    int[] genes = Indices.where(counts.length, gene -> counts[gene] > 0 && reference[gene] > 0);
    double[] own = Indices.each(genes.length, i -> counts[genes[i]] / size);
    double[] usual = Indices.each(genes.length, i -> reference[genes[i]] / referenceSize);
    double[] ratios = Indices.each(genes.length, i -> Log2.of(own[i] / usual[i]));
    double[] abundances = Indices.each(genes.length, i -> Log2.of(own[i]) + Log2.of(usual[i]));
    // Small counts give many equal ratios, and rounding decides which of them are trimmed. Whole
    // counts round as they do in edgeR. Other totals depend on the order of the rows, so theirs
    // tie.
    double tolerance =
        size == Math.rint(size) && referenceSize == Math.rint(referenceSize) ? 0 : 1e-12;
    DoublePredicate usualRatio = central(ratios, RATIO_TRIM, tolerance);
    DoublePredicate usualAbundance = central(abundances, ABUNDANCE_TRIM, tolerance);
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < genes.length; i++) {
      double variance =
          1 / counts[genes[i]] - 1 / size + 1 / reference[genes[i]] - 1 / referenceSize;
      if (variance > 0 && usualRatio.test(ratios[i]) && usualAbundance.test(abundances[i])) {
        sum += ratios[i] / variance;
        weights += 1 / variance;
      }
    }
    return weights > 0 ? Math.log(2) * sum / weights : 0;
  }

  /**
   * Whether a value's mid-rank is beyond those trimmed at each end. Values within the tolerance
   * tie.
   */
  private static DoublePredicate central(double[] values, double trim, double tolerance) {
    if (values.length == 0) {
      return value -> false;
    }
    int trimmed = (int) Math.floor(values.length * trim);
    double low = Sorted.entry(values, trimmed);
    double high = Sorted.entry(values, values.length - 1 - trimmed);
    DoublePredicate within =
        value -> {
          int twice = 0;
          for (double other : values) {
            twice += (other < value - tolerance ? 1 : 0) + (other <= value + tolerance ? 1 : 0);
          }
          return twice > 2 * trimmed && twice < 2 * (values.length - trimmed);
        };
    // Only the values that tie with the last one to stay can go either way.
    boolean lowStays = within.test(low);
    boolean highStays = within.test(high);
    return value ->
        Math.abs(value - low) <= tolerance
            ? lowStays
            : Math.abs(value - high) <= tolerance ? highStays : value > low && value < high;
  }
}
