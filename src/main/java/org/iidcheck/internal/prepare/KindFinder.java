package org.iidcheck.internal.prepare;

import static org.iidcheck.internal.input.text.Extremes.LARGEST_LOG;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.input.cells.RawCounts;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.FeatureKind;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Decides the kind of data, and what a 0 means in it. It goes by the {@link Typical} sample. */
final class KindFinder {

  /**
   * Among unlogged values, fewer negatives than this share are slips, and so are a tenth as many
   * zeros.
   */
  private static final double STRAY = 0.01;

  /** The highest logarithms never get this many times as large as the top tenth. */
  private static final double LONGEST_LOG_TAIL = 5;

  /** A gene with a count of 0 in one sample mostly has at most this many reads in another. */
  private static final double FEW_READS = 5;

  /** The same for logged values. */
  private static final double FEW_READS_LOGGED = 3;

  /** No sequencing gives the typical gene, or a whole sample, this many reads. */
  private static final double MOST_READS_OF_GENE = 1e5;

  private static final double MOST_READS_OF_SAMPLE = 5e9;

  /** TPM sums to a million, and FPKM to about that. */
  private static final double MOST_PER_MILLION = 3e6;

  private final RawStudy raw;

  /**
   * Each sample's values in some genes; then those that are there, and those above 0, ascending.
   */
  private final double[][] columns;

  private final List<double[]> present;
  private final List<double[]> positives;
  private double @Nullable [] sums;
  private final boolean negatives;
  private final boolean zeros;
  private final boolean jump;

  KindFinder(RawStudy raw) {
    this.raw = raw;
    this.columns = Typical.sample(raw.matrix());
    List<double[]> all =
        Arrays.stream(columns).map(Typical::present).filter(own -> own.length > 0).toList();
    this.positives = from(Double.MIN_VALUE, all);

    // A background that was subtracted leaves many different values below 0.
    double below =
        Typical.of(
            all,
            own -> (double) Arrays.stream(own).takeWhile(value -> value < 0).distinct().count());
    this.negatives =
        below > 0 && !(wide(positives) && below <= Math.max(1, STRAY * columns[0].length));
    this.present = negatives ? all : from(0, all);
    this.zeros = Typical.of(present, own -> Typical.share(own, value -> value == 0)) > 0;
    this.jump = !negatives && jumpsFromZero();
  }

  /** The ascending values from this one on, of the samples that have any. */
  private static List<double[]> from(double least, List<double[]> sorted) {
    return sorted.stream()
        .map(own -> Arrays.copyOfRange(own, Sorted.countBelow(own, least), own.length))
        .filter(own -> own.length > 0)
        .toList();
  }

  /** The kind that the values have, given the transform that the user says they need. */
  DataKind under(Transform asked) {
    DataKind seen = seen();
    return switch (asked) {
      case AUTO -> seen;
      case LOGCPM ->
          raw.stated() == Stated.COUNTS
                  || (raw.stated() != Stated.SCALED_COUNTS && (wholeShare() == 1 || partlyWhole()))
              ? DataKind.COUNTS
              : DataKind.SCALED_COUNTS;
      case LOG2, ASINH -> seen == DataKind.EXPRESSION ? seen : DataKind.INTENSITIES;
      case LOGIT -> DataKind.BETAS;
      case CLR -> DataKind.PROPORTIONS;
      case NONE -> seen.transform == Transform.NONE ? seen : DataKind.LOGGED;
    };
  }

  private DataKind seen() {
    if (raw.stated() == Stated.CT && !wide(positives)) {
      return DataKind.CT;
    } else if (raw.stated() == Stated.COUNTS) {
      return DataKind.COUNTS;
    } else if (negatives) {
      return wide(present) ? DataKind.INTENSITIES : DataKind.LOGGED;
    } else if (proportions()) {
      return DataKind.PROPORTIONS;
    } else if (ratios()) {
      return DataKind.INTENSITIES;
    } else if (perMillion()) {
      return DataKind.EXPRESSION;
    } else if (notCounts()) {
      return wide(positives) || quantile(0.5) > LARGEST_LOG || longTail()
          ? DataKind.INTENSITIES
          : DataKind.LOGGED;
    } else if (wholeShare() == 1 ? top() > LARGEST_LOG || zeros : wide(present) && partlyWhole()) {
      return DataKind.COUNTS;
    } else if (wide(present) || longTail()) {
      return unlogged();
    } else if (Typical.of(present, own -> own[own.length - 1]) <= 1) {
      return DataKind.BETAS;
    }
    return DataKind.LOGGED;
  }

  /** Features that were each divided by their median, or by a reference, all lie around 1. */
  private boolean ratios() {
    if (Math.abs(quantile(0.5) - 1) > 0.5 || quantile(0.9) <= 1 || wholeShare() > 0.5) {
      return false;
    }
    double[] medians =
        Indices.each(columns[0].length, gene -> Typical.of(List.of(columns), own -> own[gene]));
    return Typical.share(medians, median -> median > 1 / 1.5 && median < 1.5) > 0.75;
  }

  /** In a small panel one read is worth many TPM, so zeros stand far below all else there too. */
  private boolean perMillion() {
    return top() > LARGEST_LOG
        && sumsTo(1e6, 1e-3)
        && wholeShare() < 1
        && !partlyWhole()
        && raw.stated() != Stated.INTENSITIES
        && !(notCounts() && FeatureKind.proteins(raw.matrix().geneIds()));
  }

  private DataKind unlogged() {
    if (!zeros) {
      return DataKind.INTENSITIES;
    }
    return Sorted.median(sums()) > MOST_PER_MILLION || singleReadsShow()
        ? DataKind.SCALED_COUNTS
        : DataKind.EXPRESSION;
  }

  /** Whether a 0 means "not detected", as the file says or as zeros far below all else show. */
  boolean zerosAreGaps(DataKind kind, Transform asked, Workers workers) {
    if (negatives || raw.stated() == Stated.INTENSITIES) {
      return !negatives;
    } else if (asked == Transform.ASINH) {
      // That is chosen for what it makes of a 0.
      return false;
    }
    // Zeros too rare to show a jump still stand apart.
    boolean apart =
        !zeros
            && quantile(0.01) > 2 * few()
            && Typical.of(positives, KindFinder::wholeAmongSmall) < RawCounts.SOME_WHOLE;
    RawMatrix x = raw.matrix();
    // Otherwise a few cells would decide what is added to all before the logarithm.
    boolean offset = kind.transform == Transform.LOG2 || kind.transform == Transform.CLR;
    return (kind.mayHideGaps() && (jump || apart || (notCounts() && top() > LARGEST_LOG)))
        || (offset
            && !zeros
            && x.count(value -> value == 0, workers)
                <= Math.max(1, STRAY / 10 * x.genes() * x.samples()));
  }

  /** Whether negative values are part of the data, and no strays. */
  boolean negatives() {
    return negatives;
  }

  /** Whether the file or the values' low end rule counts out. */
  boolean notCounts() {
    return raw.stated() == Stated.INTENSITIES
        || (top() > LARGEST_LOG && jump)
        || (!negatives
            && neverFew()
            && (tooLarge() || blanks() || FeatureKind.proteins(raw.matrix().geneIds())));
  }

  /** What else the values could be, and the option that says so; empty if nothing. */
  String doubt(DataKind kind) {
    if (raw.stated() == Stated.COUNTS) {
      return "";
    } else if (kind == DataKind.COUNTS
        && neverFew()
        && !FeatureKind.genes(raw.matrix().geneIds())) {
      return "Hardly a value is small, so these could also be rounded intensities. If they are,"
          + " give --transform log2.";
    } else if (kind == DataKind.COUNTS && sumsTo(1e6, 5e-3)) {
      return "Each sample sums to about a million, so these could also be rounded TPM. If they are,"
          + " give --transform log2.";
    } else if (kind == DataKind.SCALED_COUNTS) {
      return "They are not whole. If they are FPKM or the like, give --transform log2.";
    } else if (kind == DataKind.EXPRESSION && !sumsTo(1e6, 1e-3)) {
      return "If they are scaled counts, give --transform logcpm. If a 0 means not detected, give"
          + " --zero missing.";
    } else if (kind == DataKind.BETAS) {
      return "--transform logit gives M-values, whose noise is more even.";
    } else if (kind == DataKind.PROPORTIONS && !sumsToWhole()) {
      return "They do not sum to 1 or 100. If they are no proportions, give --transform log2.";
    } else if (kind == DataKind.LOGGED && !negatives && quantile(0.01) < 0.5) {
      return "If they are small FPKM or the like, and not yet logged, give --transform log2.";
    }
    return "";
  }

  /** The size of the typical negative value, to two digits; 1 if there is none. */
  double noise() {
    double noise =
        Typical.of(present, own -> own[0] < 0 ? -own[Sorted.countBelow(own, 0) / 2] : Double.NaN);
    return noise > 1e-6 ? Double.parseDouble(Words.number(noise, 2)) : 1;
  }

  /** The least value above 0 that a sample has, to two digits: about one read's worth. */
  double leastDetected() {
    return positives.isEmpty() ? 1 : Double.parseDouble(Words.number(quantile(0), 2));
  }

  /** Parts of 1 or 100, of which a few are large. A table may lack some of the parts. */
  private boolean proportions() {
    return wholeShare() < 1
        && raw.stated() == Stated.NOTHING
        && top() > 3 * quantile(0.5)
        && (sumsToWhole() || (zeros && longTail() && Sorted.median(sums()) < 100));
  }

  /** Logged values never need them, and so are spared a pass. */
  private double[] sums() {
    sums = sums == null ? Columns.sums(raw.matrix()) : sums;
    return sums;
  }

  private boolean sumsTo(double total, double tolerance) {
    return Typical.share(sums(), sum -> Math.abs(sum / total - 1) <= tolerance) > 0.75;
  }

  private boolean sumsToWhole() {
    return sumsTo(1, 0.02) || sumsTo(100, 0.02);
  }

  private double quantile(double share) {
    return Typical.of(positives, own -> Sorted.quantile(own, share));
  }

  private double top() {
    return quantile(0.999);
  }

  private double few() {
    return top() > LARGEST_LOG ? FEW_READS : FEW_READS_LOGGED;
  }

  private boolean neverFew() {
    return quantile(0.01) > 10 * FEW_READS;
  }

  private boolean longTail() {
    return top() > LONGEST_LOG_TAIL * quantile(0.9);
  }

  /** Large values, which reach much farther above the median than below it. */
  private static boolean wide(List<double[]> sorted) {
    double top = Typical.of(sorted, own -> Sorted.quantile(own, 0.999));
    double median = Typical.of(sorted, own -> Sorted.quantile(own, 0.5));
    double bottom = Typical.of(sorted, own -> Sorted.quantile(own, 0.001));
    return top > LARGEST_LOG && top - median > 2 * (median - bottom);
  }

  private double wholeShare() {
    return Typical.of(positives, own -> Typical.share(own, value -> value == Math.rint(value)));
  }

  private boolean partlyWhole() {
    return wholeShare() > RawCounts.SOME_WHOLE
        && Typical.of(positives, KindFinder::wholeAmongSmall) > RawCounts.SOME_WHOLE;
  }

  /** Large values say less, since printing six digits makes them whole. */
  private static double wholeAmongSmall(double[] positives) {
    return Typical.share(
        Arrays.copyOf(positives, (positives.length + 3) / 4), value -> value == Math.rint(value));
  }

  /**
   * Whether the least values lie together with a gap above them, as one read and two do, and are of
   * the size that the filter for counts takes a read to have.
   */
  private boolean singleReadsShow() {
    return quantile(0) >= 0.2
        && Typical.of(
                positives,
                own -> {
                  int ones = Sorted.countBelow(own, 1.25 * own[0]);
                  return ones / (1.0 + Sorted.countBelow(own, 1.6 * own[0]) - ones);
                })
            > 4;
  }

  /**
   * Whether the genes that are 0 somewhere are far from 0 everywhere else. Counts run down through
   * 3, 2 and 1 to 0, and a shallow library's do so within itself.
   */
  private boolean jumpsFromZero() {
    double few = few();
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
    List<double[]> withZeros =
        from(Double.MIN_VALUE, present.stream().filter(own -> own[0] == 0).toList());
    // Scaling moves a shallow sample's single reads away from 0, but leaves them all equal.
    boolean scaled =
        Typical.of(
                positives, own -> Typical.share(own, value -> value == own[0]) - 1.0 / own.length)
            > 0.25;
    // A few genes may truly be on in some samples and off in the others.
    return mixed >= Math.max(5, 0.02 * genes)
        && near < 0.1 * mixed
        && !scaled
        && withZeros.size() > 1
        && Typical.of(withZeros, own -> Sorted.quantile(own, 0.05)) > few;
  }

  private boolean tooLarge() {
    return quantile(0.5) > MOST_READS_OF_GENE || Sorted.median(sums()) > MOST_READS_OF_SAMPLE;
  }

  /** Whether the typical sample has empty cells, where a counter would have written 0. */
  private boolean blanks() {
    return Typical.of(List.of(columns), column -> Typical.share(column, Double::isNaN)) > 0.01;
  }
}
