package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Looks for the splits of the samples that have the least part in the weak patterns: the 0/1
 * vectors b with the least b'Pb / b'Hb, where H removes the design and P also the strong patterns.
 * It starts from cuts through the strongest patterns, and moves samples across while that helps.
 */
final class SplitSearch {
  private static final int LEADING = 6;
  private static final int LEANING = 2;

  private static final double[] CUTS = {0.2, 0.5, 0.8};

  /** Samples move together if they help at least this share as much as the best one. */
  private static final double NEAR_BEST = 0.9;

  private static final int MOST_STEPS = 30;

  private final Axes axes;
  private final double[] roots;
  private final int n;
  private final double leastSize;
  private final double[] weakness;

  /** The diagonals of H and P, for samples that are not scaled. */
  private final double[] ownWhole;

  private final double[] ownWeak;

  /** A split, with Hb and Pb. */
  private record State(double[] split, double[] whole, double[] weak) {}

  /** {@code leastSize} is the least b'Hb that is wanted. */
  SplitSearch(Axes axes, double leastSize) {
    this.leastSize = leastSize;
    this.axes = axes;
    this.roots = axes.space().roots();
    this.n = roots.length;
    this.weakness = axes.weakness();
    this.ownWhole = axes.space().kept();
    this.ownWeak = new double[n];
    for (int i = 0; i < n; i++) {
      double weak = ownWhole[i];
      for (int k = 0; k < weakness.length; k++) {
        weak -= (1 - weakness[k]) * Math.pow(axes.vectors().get(k)[i], 2);
      }
      ownWhole[i] *= roots[i] * roots[i];
      ownWeak[i] = weak * roots[i] * roots[i];
    }
  }

  /** Where the search ends from these starts: each end once, the best first. */
  List<double[]> ends(List<double[]> starts, Workers workers) {
    State[] ends = new State[starts.size()];
    workers.forEach(ends.length, i -> ends[i] = descend(state(starts.get(i))));
    Set<List<Boolean>> seen = new HashSet<>();
    return Arrays.stream(ends)
        .sorted(Comparator.comparingDouble(this::ratio))
        .map(State::split)
        .filter(end -> seen.add(Lists.each(n, i -> end[i] == end[0])))
        .toList();
  }

  /**
   * The best cuts through the stronger patterns, and the sums and differences of the leading ones.
   */
  List<double[]> starts(int mostLines, int most) {
    List<double[]> top = axes.vectors().subList(0, Math.min(LEADING, axes.vectors().size()));
    int singly = Math.max(top.size(), axes.vectors().size() / 2);
    List<double[]> lines = new ArrayList<>(axes.vectors().subList(0, singly));
    for (int a = 0; a < top.size(); a++) {
      for (int b = 0; b < a; b++) {
        for (int sign : new int[] {1, -1}) {
          lines.add(Basis.combination(List.of(top.get(a), top.get(b)), new double[] {1, sign}, 1));
        }
      }
    }
    // Among pairs, a batch that leans on the groups shows only as what is left of it without them.
    for (double[] line : top.subList(0, Math.min(LEANING, top.size()))) {
      for (double[] term : axes.plain().further().vectors().stream().limit(LEANING).toList()) {
        for (int lean : new int[] {-2, -1, 1, 2}) {
          lines.add(Basis.combination(List.of(line, term), new double[] {1, lean}, 1));
        }
      }
    }
    List<double[]> cuts = new ArrayList<>();
    for (double[] line : lines.subList(0, Math.min(mostLines, lines.size()))) {
      double[] along = Indices.each(n, i -> line[i] / roots[i]);
      double[] sorted = Sorted.copyOf(along);
      DoubleStream.concat(
              DoubleStream.of(0), Arrays.stream(CUTS).map(cut -> Sorted.quantile(sorted, cut)))
          .forEach(at -> cuts.add(Indices.map(along, value -> value > at ? 1 : 0)));
      cuts.add(cutInEachCell(along));
    }
    double[] ratios = cuts.stream().mapToDouble(cut -> ratio(state(cut))).toArray();
    return Arrays.stream(Indices.sortedBy(ratios)).limit(most).mapToObj(cuts::get).toList();
  }

  /** A lopsided batch is a few samples at the top of one group, and at the bottom of another. */
  private double[] cutInEachCell(double[] along) {
    double[] split = new double[n];
    Partition cells = axes.plain().cells();
    for (int cell = 0; cell < cells.count(); cell++) {
      double[] sorted = Sorted.copyOf(Indices.pick(along, cells.members(cell)));
      double mean = Moments.of(sorted).mean();
      double below = 0;
      double best = 0;
      double at = sorted[0];
      for (int count = 1; count < sorted.length; count++) {
        below += sorted[count - 1] - mean;
        double between = below * below / count / (sorted.length - count);
        at = between > best ? sorted[count - 1] : at;
        best = Math.max(best, between);
      }
      for (int sample : cells.members(cell)) {
        split[sample] = along[sample] > at ? 1 : 0;
      }
    }
    return split;
  }

  /** Moves the samples that help nearly the most at once, so that their order does not matter. */
  private State descend(State start) {
    State now = start;
    // In a large study one move hardly bears on another, so nearly all can be made at once.
    double usual = NEAR_BEST * Math.min(1, 50.0 / n);
    double near = usual;
    for (int step = 0; step < MOST_STEPS; step++) {
      double before = ratio(now);
      double[] moved = afterMoves(now);
      double least = before;
      for (double ratio : moved) {
        least = Math.min(least, ratio);
      }
      if (least >= before * (1 - Basis.ROUNDING)) {
        break;
      }
      double[] split = now.split.clone();
      for (int i = 0; i < n; i++) {
        split[i] = before - moved[i] >= near * (before - least) ? 1 - split[i] : split[i];
      }
      State next = state(split);
      if (ratio(next) < before) {
        now = next;
        near = usual;
      } else if (near == 1) {
        break;
      } else {
        near = near >= NEAR_BEST ? 1 : (1 + near) / 2;
      }
    }
    return now;
  }

  /** The ratio if one sample alone changed sides. */
  private double[] afterMoves(State now) {
    double weak = Basis.dot(now.split, now.weak);
    double whole = Basis.dot(now.split, now.whole);
    double[] ratios = new double[n];
    for (int i = 0; i < n; i++) {
      double sign = 1 - 2 * now.split[i];
      ratios[i] =
          ratio(
              weak + 2 * sign * now.weak[i] + ownWeak[i],
              whole + 2 * sign * now.whole[i] + ownWhole[i]);
    }
    return ratios;
  }

  private double ratio(State state) {
    return ratio(Basis.dot(state.split, state.weak), Basis.dot(state.split, state.whole));
  }

  /** A split that is too small is worse than any other, and the more so the smaller it is. */
  private double ratio(double weak, double whole) {
    return whole >= leastSize ? weak / whole : 2 + leastSize - whole;
  }

  private State state(double[] split) {
    double[] whole = axes.space().residuals(split);
    double[] weak = whole.clone();
    for (int k = 0; k < weakness.length; k++) {
      double[] vector = axes.vectors().get(k);
      Basis.addScaled(weak, (weakness[k] - 1) * Basis.dot(vector, whole), vector);
    }
    for (int i = 0; i < n; i++) {
      whole[i] *= roots[i];
      weak[i] *= roots[i];
    }
    return new State(split, whole, weak);
  }

  /** Where the other samples' sides would put each one: near 0 or 1 if the split is clean. */
  double[] places(double[] split) {
    double[] weak = state(split).weak;
    return Indices.each(
        n, i -> ownWhole[i] > Basis.ROUNDING ? split[i] - weak[i] / ownWeak[i] : Double.NaN);
  }
}
