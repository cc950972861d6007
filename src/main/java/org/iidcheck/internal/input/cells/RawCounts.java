package org.iidcheck.internal.input.cells;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Extremes;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Judges whether values are counts as they were counted, which alone can be added up. */
public final class RawCounts {
  private static final int VALUES_JUDGED = 100_000;

  /** Estimated counts, such as Salmon's, have more than this share of whole numbers. */
  public static final double SOME_WHOLE = 0.2;

  /** A sum of estimated counts with fewer genes could lack whole ones by chance. */
  private static final int FEWEST_JUDGED = 50;

  private long seen;
  private long whole;
  private double least;
  private double greatest;
  private double fraction;

  private RawCounts() {}

  /** From the first values that are neither 0 nor one of the codes for a missing value. */
  public static RawCounts of(CellMatrix.Values values, List<Double> codes) {
    RawCounts first = new RawCounts();
    values.scan(
        new Entries() {
          @Override
          public void add(boolean byGene, int owner, int[] others, double[] run, int from, int to) {
            for (int at = from; at < to && !satisfied(); at++) {
              first.see(codes.contains(run[at]) ? 0 : run[at]);
            }
          }

          @Override
          public boolean satisfied() {
            return first.seen >= VALUES_JUDGED;
          }
        },
        Workers.SERIAL);
    return first;
  }

  /** Of each column. */
  public static List<RawCounts> ofColumns(GeneMatrix x) {
    int n = x.samples();
    List<RawCounts> columns = Stream.generate(RawCounts::new).limit(n).toList();
    x.forEachGene(
        gene -> {
          for (int j = 0; j < n; j++) {
            columns.get(j).see(gene[j]);
          }
        });
    return columns;
  }

  private void see(double value) {
    if (value != 0 && Double.isFinite(value)) {
      seen++;
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
      if (value == Math.rint(value)) {
        whole++;
      } else if (fraction == 0) {
        fraction = value;
      }
    }
  }

  public boolean empty() {
    return seen == 0;
  }

  public boolean whole() {
    return !negative() && whole == seen;
  }

  public boolean negative() {
    return least < 0;
  }

  /** Whole numbers, or estimated counts. log2(count + 1) is whole for a single read too. */
  public boolean counts() {
    return whole() || (!negative() && whole > SOME_WHOLE * seen && greatest > Extremes.LARGEST_LOG);
  }

  /**
   * Whether a sum has cells that were normalized, as in a merged file, if the first values were
   * like these.
   */
  public boolean contradicts(RawCounts sum) {
    return whole() ? !sum.whole() : sum.seen >= FEWEST_JUDGED && sum.whole == 0;
  }

  /** A value that no count has. */
  public String example() {
    return Words.number(negative() ? least : fraction, 4);
  }
}
