package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.RawMatrix;

/**
 * What the low end of a matrix says of its instrument. Counts run down through 3, 2 and 1 to 0,
 * however deep the library. Intensities stop at a limit of detection, with nothing between it and
 * 0.
 *
 * @param intensities whether the values cannot be counts, even if they are whole numbers
 * @param zerosAreGaps whether a 0 means "not detected"
 * @param neverFew whether hardly a value is small, which among counts takes a filter
 */
record Detection(boolean intensities, boolean zerosAreGaps, boolean neverFew) {
  /** A gene with a count of 0 in one sample mostly has at most this many reads in another. */
  private static final double FEW_READS = 5;

  /** The same for logged values. */
  private static final double FEW_READS_LOGGED = 3;

  /** No sequencing gives the typical gene, or a whole sample, this many reads. */
  private static final double MOST_READS_OF_GENE = 1e5;

  private static final double MOST_READS_OF_SAMPLE = 5e9;

  static Detection of(RawMatrix x, boolean mayBeCounts) {
    double[][] columns = ValueScale.sample(x);
    if (Arrays.stream(columns).flatMapToDouble(Arrays::stream).anyMatch(value -> value < 0)) {
      // Among negative values, 0 is a value like any other.
      return new Detection(!mayBeCounts, false, false);
    }
    List<double[]> positives =
        Arrays.stream(columns)
            .map(column -> Sorted.copyOf(Arrays.stream(column).filter(v -> v > 0).toArray()))
            .filter(column -> column.length > 0)
            .toList();
    double floor = ValueScale.typical(positives, column -> Sorted.quantile(column, 0.01));
    boolean unlogged =
        ValueScale.typical(positives, column -> Sorted.quantile(column, 0.999))
            > ValueScale.LARGEST_LOG;
    double few = unlogged ? FEW_READS : FEW_READS_LOGGED;
    boolean gap = jumpsFromZero(columns, few) && !scaledCounts(positives);
    boolean neverFew = floor > 10 * FEW_READS;
    boolean intensities =
        !mayBeCounts
            || (unlogged && gap)
            || (neverFew
                && (tooLarge(positives, x.genes(), columns[0].length)
                    || blanks(columns)
                    || FeatureKind.proteins(x.geneIds())));
    // Zeros too rare to show a jump still stand far below every measurement.
    boolean strays =
        floor > 2 * few
            && ValueScale.typical(positives, ValueScale::wholeAmongSmall) < ValueScale.SOME_WHOLE
            && ValueScale.typical(List.of(columns), c -> ValueScale.share(c, v -> v == 0)) == 0;
    return new Detection(intensities, gap || strays || (intensities && unlogged), neverFew);
  }

  /** Whether the genes that are 0 somewhere are far from 0 everywhere else. */
  private static boolean jumpsFromZero(double[][] columns, double few) {
    int genes = columns[0].length;
    int mixed = 0;
    int near = 0;
    for (int gene = 0; gene < genes; gene++) {
      boolean zero = false;
      double least = Double.POSITIVE_INFINITY;
      for (double[] column : columns) {
        zero |= column[gene] == 0;
        least = column[gene] > 0 ? Math.min(least, column[gene]) : least;
      }
      if (zero && Double.isFinite(least)) {
        mixed++;
        near += least <= few ? 1 : 0;
      }
    }
    // A few genes may truly be on in some samples and off in the others.
    return mixed >= Math.max(5, 0.02 * genes) && near < 0.1 * mixed;
  }

  /** Scaling moves a shallow sample's single reads away from 0, but leaves them all equal. */
  private static boolean scaledCounts(List<double[]> positives) {
    return ValueScale.typical(
            positives,
            column -> ValueScale.share(column, value -> value == column[0]) - 1.0 / column.length)
        > 0.25;
  }

  private static boolean tooLarge(List<double[]> positives, int genes, int genesSeen) {
    return ValueScale.typical(positives, column -> Sorted.quantile(column, 0.5))
            > MOST_READS_OF_GENE
        || ValueScale.typical(positives, column -> Arrays.stream(column).sum()) * genes / genesSeen
            > MOST_READS_OF_SAMPLE;
  }

  /** Whether the typical sample has empty cells, where a counter would have written 0. */
  private static boolean blanks(double[][] columns) {
    return ValueScale.typical(List.of(columns), column -> ValueScale.share(column, Double::isNaN))
        > 0.01;
  }
}
