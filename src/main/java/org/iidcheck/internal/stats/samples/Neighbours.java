package org.iidcheck.internal.stats.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Measures how much closer each sample is to its nearest neighbours than to the next one, so that a
 * subtype, a quiet sample or a heavy tail sets its own scale. Samples of one declared subject are
 * expected to be alike, and are not each other's neighbours.
 */
final class Neighbours {
  private static final int LARGEST_SET = 12;

  /**
   * A sample and its few nearest neighbours.
   *
   * @param gap the squared distance to the farthest of them, over that to the next neighbour: 0.1
   *     for a copy that is ten times nearer than any other sample
   * @param ratio the same distance over the least of three: that to the next neighbour, the usual
   *     one to a nearest neighbour, and the usual one within a subject, whose samples may have been
   *     mixed up
   * @param spare how many other samples have every group and batch that these have in common
   */
  record Circle(int sample, int[] others, double gap, double ratio, int spare) {
    boolean holds(int other) {
      return Arrays.stream(others).anyMatch(member -> member == other);
    }
  }

  private final Geometry geometry;
  private final int[][] nearest;

  /** The groups, the adjusted factors and the batches. */
  private final List<Factor> factors;

  private final double[] toNearest;

  private final double ofSiblings;
  private final List<List<Circle>> circles;

  Neighbours(Geometry geometry, Design design, Workers workers) {
    int n = design.size();
    this.geometry = geometry;
    this.factors = Terms.only(Factor.class, design.declaredAnd(design.batches()));
    this.nearest = new int[n][];
    workers.forEach(
        n, a -> nearest[a] = geometry.nearest(a, LARGEST_SET, b -> !design.sameSubject(a, b)));
    this.toNearest = toNearest(IntStream.range(0, n));
    double[] toSibling =
        IntStream.range(0, design.subject() == null ? 0 : n)
            .mapToDouble(a -> geometry.toNearest(a, b -> design.sameSubject(a, b)))
            .filter(Double::isFinite)
            .toArray();
    double usual = Sorted.median(toSibling);
    this.ofSiblings = usual > 0 ? usual : Double.POSITIVE_INFINITY;
    this.circles = Lists.each(n, this::measure);
  }

  /** The nearest first. */
  int[] of(int sample) {
    return nearest[sample];
  }

  /** A sample's circles, the smallest first. Of the wider ones, only those that stand apart. */
  List<Circle> circles(int sample) {
    return circles.get(sample);
  }

  /** The greater ratio of two samples that are each other's nearest; else 1. */
  double ratio(int a, int b) {
    return circles(a).isEmpty() || circles(b).isEmpty() || nearest[a][0] != b || nearest[b][0] != a
        ? 1
        : Math.max(circles(a).get(0).ratio, circles(b).get(0).ratio);
  }

  private List<Circle> measure(int sample) {
    List<Circle> found = new ArrayList<>();
    // Most of a study, close together, is what is usual in it: the rest are outliers.
    int largest =
        Math.min(nearest[sample].length, Math.max(Thresholds.USUAL_REPEATS, nearest.length / 2));
    for (int count = 1; count < largest; count++) {
      double width = distanceTo(sample, count - 1);
      double next = distanceTo(sample, count);
      if (count == 1 || width <= Thresholds.NOISY_COPY * next) {
        int[] others = Arrays.copyOf(nearest[sample], count);
        double least = Math.min(next, Math.min(usualBeside(sample, others), ofSiblings));
        double gap = next > 0 ? width / next : 1;
        double ratio = least > 0 ? width / least : 1;
        found.add(new Circle(sample, others, gap, ratio, spare(sample, others, factors)));
      }
    }
    return found;
  }

  private double distanceTo(int sample, int rank) {
    return rank < nearest[sample].length
        ? geometry.distance(sample, nearest[sample][rank])
        : Double.NaN;
  }

  /** Their distances to their nearest neighbours that are above 0, ascending. */
  private double[] toNearest(IntStream samples) {
    return samples.mapToDouble(a -> distanceTo(a, 0)).filter(apart -> apart > 0).sorted().toArray();
  }

  /** The median distance to a nearest neighbour, without these samples. */
  private double usualBeside(int sample, int[] others) {
    double[] own = toNearest(IntStream.concat(IntStream.of(sample), Arrays.stream(others)));
    int rest = toNearest.length - own.length;
    return rest == 0 ? 0 : Sorted.without(toNearest, (rest - 1) / 2, own);
  }

  /** Whether the design and one more column would leave the circle to itself. */
  boolean explains(Factor column, Circle circle) {
    List<Factor> more = Lists.join(factors, List.of(column));
    return spare(circle.sample, circle.others, more) == 0;
  }

  private int spare(int sample, int[] others, List<Factor> by) {
    int[][] shared =
        by.stream()
            .filter(factor -> factor.known(sample))
            .map(Factor::codes)
            .filter(codes -> Arrays.stream(others).allMatch(other -> codes[other] == codes[sample]))
            .toArray(int[][]::new);
    int peers = 0;
    for (int other = 0; other < nearest.length; other++) {
      boolean alike = true;
      for (int[] codes : shared) {
        alike &= codes[other] == codes[sample];
      }
      peers += alike ? 1 : 0;
    }
    return peers - others.length - 1;
  }
}
