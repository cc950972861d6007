package org.iidcheck.internal.stats;

import java.util.Arrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Units;

/** Deals sets of samples into folds, so that each fold gets about the same share of every group. */
public final class Stratification {

  /** A change must gain more than rounding. */
  private static final double GAIN = 1e-9;

  private final int[][] sets;

  /**
   * For each set, its samples of each group and in all, over the root of the study's. The folds'
   * squared sums of these are Pearson's chi-square, but for constants.
   */
  private final double[][] loads;

  private final double[][] sums;
  private final int[] foldOf;

  private Stratification(int[][] sets, int[] groups, int folds) {
    int kinds = Arrays.stream(groups).max().orElseThrow() + 1;
    int[] totals = new int[kinds];
    Arrays.stream(groups).forEach(group -> totals[group]++);
    this.sets = sets;
    loads = new double[sets.length][kinds + 1];
    for (int set = 0; set < sets.length; set++) {
      for (int sample : sets[set]) {
        loads[set][groups[sample]] += 1 / Math.sqrt(totals[groups[sample]]);
        loads[set][kinds] += 1 / Math.sqrt(groups.length);
      }
    }
    sums = new double[folds][kinds + 1];
    foldOf = new int[sets.length];
  }

  /** Each sample's fold, from 0. Among sets of one size, the earlier are dealt first. */
  public static int[] of(int[][] sets, int[] groups, int folds) {
    Stratification deal = new Stratification(sets, groups, folds);
    for (int set : Indices.sortedBy(Indices.each(sets.length, k -> -sets[k].length))) {
      deal.put(set, deal.emptiestFor(set));
    }
    for (boolean better = true; better; ) {
      better = deal.improve();
    }
    return Arrays.stream(Units.spread(Indices.asDoubles(deal.foldOf), sets, groups.length))
        .mapToInt(fold -> (int) fold)
        .toArray();
  }

  private int emptiestFor(int set) {
    int best = 0;
    for (int fold = 1; fold < sums.length; fold++) {
      best = cost(set, fold) < cost(set, best) - GAIN ? fold : best;
    }
    return best;
  }

  /** Half of what a set would add to the chi-square in a fold, beyond what it adds in any. */
  private double cost(int set, int fold) {
    return Basis.dot(loads[set], sums[fold]);
  }

  private void put(int set, int fold) {
    foldOf[set] = fold;
    Basis.addScaled(sums[fold], 1, loads[set]);
  }

  /** Returns the fold that it was in. */
  private int take(int set) {
    Basis.addScaled(sums[foldOf[set]], -1, loads[set]);
    return foldOf[set];
  }

  /** Moves each set, and swaps each of several samples, where that helps. */
  private boolean improve() {
    int[] before = foldOf.clone();
    for (int a = 0; a < sets.length; a++) {
      int own = take(a);
      int best = emptiestFor(a);
      put(a, cost(a, best) < cost(a, own) - GAIN ? best : own);
      for (int b = 0; sets[a].length > 1 && b < sets.length; b++) {
        if (foldOf[a] != foldOf[b]) {
          int ofA = take(a);
          int ofB = take(b);
          boolean swap = cost(a, ofB) + cost(b, ofA) < cost(a, ofA) + cost(b, ofB) - GAIN;
          put(a, swap ? ofB : ofA);
          put(b, swap ? ofA : ofB);
        }
      }
    }
    return !Arrays.equals(before, foldOf);
  }
}
