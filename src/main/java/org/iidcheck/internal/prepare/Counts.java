package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Log2;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The usual preparation of read counts: the low-count filter of Chen, Lun and Smyth (2016), TMM
 * normalization (Robinson and Oshlack 2010), and log2 counts per million.
 */
final class Counts {
  private static final double LEAST_COUNT = 10;
  private static final double LEAST_TOTAL = 15;

  private static final double RATIO_TRIM = 0.3;
  private static final double ABUNDANCE_TRIM = 0.05;

  private Counts() {}

  private static double[] nonEmptyLibraries(RawMatrix x, RawStudy raw) {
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

  /** Keeps genes with about 10 reads in as many samples as the smallest group has. */
  static RawMatrix filter(RawMatrix x, RawStudy raw, Workers workers) {

    double[] sizes = nonEmptyLibraries(x, raw);
    double cutoff = LEAST_COUNT / Sorted.quantile(Sorted.copyOf(sizes), 0.5) * 1e6;
    double needed = LowValues.samplesNeeded(raw.design());
    int[] kept =
        x.genesWhere(
            gene -> {
              int above = 0;
              double total = 0;
              for (int j = 0; j < gene.length; j++) {
                above += gene[j] / sizes[j] * 1e6 >= cutoff ? 1 : 0;
                total += Double.isNaN(gene[j]) ? 0 : gene[j];
              }
              return above >= needed - 1e-9 && total >= LEAST_TOTAL - 1e-9;
            },
            workers);
    raw.notes()
        .decide(
            "Dropped {} with low counts; those kept reach {} counts per million in at least {}.",
            Words.count(x.genes() - kept.length, "gene"),
            Words.number(cutoff, 3),
            Words.count((long) Math.ceil(needed - 1e-9), "sample"));
    return x.keepGenes(kept);
  }

  /** The library sizes, normalized by the user's size factors or else by TMM. */
  static Libraries libraries(
      RawMatrix x, double @Nullable [] given, RawStudy raw, Workers workers) {
    double[] sizes = nonEmptyLibraries(x, raw);
    double[] logFactors =
        given == null
            ? tmm(x, sizes, workers)
            : IntStream.range(0, sizes.length)
                .mapToDouble(j -> Math.log(given[j] / sizes[j]))
                .toArray();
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
    return IntStream.range(0, sizes.length)
        .boxed()
        .min(byQuartile.thenComparingDouble(j -> -rootSums[j]))
        .orElseThrow();
  }

  /** The weighted mean log ratio to the reference, without extreme ratios and abundances. */
  private static double logFactor(
      double[] counts, double size, double[] reference, double referenceSize) {
    int[] genes = Indices.where(counts.length, gene -> counts[gene] > 0 && reference[gene] > 0);
    double[] ratios =
        Arrays.stream(genes)
            .mapToDouble(gene -> Log2.of((counts[gene] / size) / (reference[gene] / referenceSize)))
            .toArray();
    double[] abundances =
        Arrays.stream(genes)
            .mapToDouble(
                gene -> Log2.of(counts[gene] / size) + Log2.of(reference[gene] / referenceSize))
            .toArray();
    double[] sortedRatios = Sorted.copyOf(ratios);
    double[] sortedAbundances = Sorted.copyOf(abundances);
    // Small counts give many equal ratios, and rounding decides which of them are trimmed. Whole
    // counts round as they do in edgeR. Other totals depend on the order of the rows, so theirs
    // tie.
    double tolerance =
        size == Math.rint(size) && referenceSize == Math.rint(referenceSize) ? 0 : 1e-12;
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < genes.length; i++) {
      double variance =
          1 / counts[genes[i]] - 1 / size + 1 / reference[genes[i]] - 1 / referenceSize;
      if (variance > 0
          && central(sortedRatios, ratios[i], RATIO_TRIM, tolerance)
          && central(sortedAbundances, abundances[i], ABUNDANCE_TRIM, tolerance)) {
        sum += ratios[i] / variance;
        weights += 1 / variance;
      }
    }
    return weights > 0 ? Math.log(2) * sum / weights : 0;
  }

  private static boolean central(double[] sorted, double value, double trim, double tolerance) {
    double rank =
        Math.round(2 * sorted.length * Sorted.midRank(sorted, value, tolerance)) / 2.0 + 0.5;
    double lowest = Math.floor(sorted.length * trim) + 1;
    return rank >= lowest && rank <= sorted.length + 1 - lowest;
  }
}
