package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Workers;

/**
 * Finds samples that are far closer to each other than to anything else. The yardstick is the next
 * neighbour's distance, so a subtype, a quiet sample or a heavy tail sets its own scale.
 */
final class Copies {
  /** Sound pairs of real and simulated studies stayed above 0.4 of their yardstick. */
  static final double COPY = 0.38;

  /**
   * This close, samples are copies even where most others are as close to someone: all may be
   * copies.
   */
  private static final double BEYOND_DOUBT = 0.02;

  /**
   * Where the design sets a pair apart with at most one more sample, its yardstick is too rough,
   * and it must be this many times closer.
   */
  private static final double AMONG_FEW = 2.5;

  private static final int LARGEST_SET = 4;

  private final Geometry geometry;
  private final Design design;
  private final int[][] neighbours;

  /** The samples' distances to their nearest neighbours that are above 0, ascending. */
  private final double[] toNearest;

  /** The groups, the adjusted factors and the batches. */
  private final List<Factor> factors;

  /**
   * The usual distance between declared siblings. Two samples that are no closer may be mixed-up
   * siblings.
   */
  private final double ofSiblings;

  /**
   * Samples of one declared subject are expected to be alike, and are not each other's neighbours.
   */
  Copies(Geometry geometry, Design design, Workers workers) {
    this.geometry = geometry;
    this.design = design;
    this.factors =
        Terms.only(
            Factor.class,
            Terms.join(
                Terms.join(List.of(design.groupTerm()), design.adjustments()), design.batches()));

    this.neighbours = new int[design.size()][];
    workers.forEach(
        neighbours.length,
        sample ->
            neighbours[sample] =
                geometry.nearest(sample, LARGEST_SET, other -> !design.sameSubject(sample, other)));
    this.toNearest =
        IntStream.range(0, neighbours.length)
            .mapToDouble(sample -> distanceTo(sample, 0))
            .filter(distance -> distance > 0)
            .sorted()
            .toArray();
    double[] toSibling =
        IntStream.range(0, design.subject() == null ? 0 : design.size())
            .boxed()
            .flatMapToDouble(
                a ->
                    Arrays.stream(geometry.nearest(a, 1, b -> design.sameSubject(a, b)))
                        .mapToDouble(b -> geometry.distance(a, b)))
            .toArray();

    double usual = toSibling.length == 0 ? 0 : Sorted.median(toSibling);
    this.ofSiblings = usual > 0 ? usual : Double.POSITIVE_INFINITY;
  }

  int[] neighbours(int sample) {
    return neighbours[sample];
  }

  private double distanceTo(int sample, int rank) {
    return rank < neighbours[sample].length
        ? geometry.distance(sample, neighbours[sample][rank])
        : Double.NaN;
  }

  /**
   * A pair's distance over the least of each one's next neighbour's, and the usual distance to a
   * nearest neighbour; 1 unless they are each other's nearest.
   */
  double ratio(int a, int b) {
    if (neighbours[a].length < 2
        || neighbours[b].length < 2
        || neighbours[a][0] != b
        || neighbours[b][0] != a) {
      return 1;
    }
    double own = distanceTo(a, 0);
    double[] left = own > 0 ? new double[] {own, distanceTo(b, 0)} : new double[0];
    int others = toNearest.length - left.length;
    double yardstick =
        Math.min(
            Math.min(distanceTo(a, 1), distanceTo(b, 1)),
            others == 0 ? 0 : Sorted.without(toNearest, (others - 1) / 2, left));
    return yardstick > 0 ? geometry.distance(a, b) / Math.min(yardstick, ofSiblings) : 1;
  }

  /** The {@link #closeness} of each sample. */
  double[] ratios() {
    return IntStream.range(0, neighbours.length).mapToDouble(this::closeness).toArray();
  }

  /** The samples that this one is a copy of. */
  int[] of(int sample) {
    for (int count = neighbours[sample].length - 1; count > 0; count--) {
      int[] close = Arrays.copyOf(neighbours[sample], count);
      if (distanceTo(sample, count - 1) < BEYOND_DOUBT * distanceTo(sample, count)
          && !setApartByDesign(sample, neighbours[sample][count], close)) {
        return close;
      }
    }
    return closeness(sample) <= COPY ? new int[] {neighbours[sample][0]} : new int[0];
  }

  /**
   * Whether a group or batch parts the close samples from the next one, and they are no closer than
   * is usual.
   */
  private boolean setApartByDesign(int sample, int next, int[] close) {
    IntPredicate alike = alike(sample, factors);
    double usual =
        Sorted.median(
            IntStream.range(0, neighbours.length)
                .mapToDouble(other -> distanceTo(other, 0))
                .filter(Double::isFinite)
                .toArray());
    return Arrays.stream(close).allMatch(alike)
        && !alike.test(next)
        && distanceTo(sample, close.length - 1) >= BEYOND_DOUBT * usual;
  }

  /**
   * The {@link #ratio} of a sample and its nearest neighbour, as it counts toward their being
   * copies.
   */
  private double closeness(int sample) {
    if (neighbours[sample].length == 0) {
      return 1;
    }
    int other = neighbours[sample][0];
    List<Factor> shared =
        factors.stream().filter(factor -> factor.codes()[sample] == factor.codes()[other]).toList();
    long peers = IntStream.range(0, design.size()).filter(alike(sample, shared)).limit(4).count();
    return ratio(sample, other) * (peers <= 3 ? AMONG_FEW : 1);
  }

  /** The samples that have this one's level in each of some factors. */
  private static IntPredicate alike(int sample, List<Factor> in) {
    return other -> in.stream().allMatch(factor -> factor.codes()[other] == factor.codes()[sample]);
  }
}
