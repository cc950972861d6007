package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/**
 * How alike each two samples are once all other samples are accounted for: their partial
 * correlation, as a score of its rank. Ranks keep a few close relatives, which real studies always
 * have, from drowning a drift or a batch in which every pair is a little alike.
 */
public final class Affinity {
  /** Scores have a spread near 1, in this many steps. A power of two keeps their sums exact. */
  public static final int STEPS = 32;

  /** Correlations are ranked on a grid of this many steps per unit, which spares sorting them. */
  private static final int GRID = 1 << 14;

  private Affinity() {}

  /** The scores, with the design removed along rows and columns. */
  static Matrix of(Whitening whitening, Workers workers) {
    ResidualSpace space = whitening.space();
    Matrix precision = whitening.inverseSquare(workers);
    if (space.further().size() > 0) {
      Matrix scores = beyondForced(precision, space);
      score(scores);
      return space.residuals(scores);
    }
    Matrix affinity = partialCorrelations(precision, space.cells());
    score(affinity);
    centre(affinity, space.cells());
    return affinity;
  }

  private static void score(Matrix partial) {
    int n = partial.rows();
    int[] counts = new int[4 * GRID + 1];
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        counts[cell(partial.get(i, j))]++;
      }
    }
    byte[] scores = new byte[counts.length];
    double pairs = n * (n - 1.0) / 2;
    int below = 0;
    for (int cell = 0; cell < counts.length; below += counts[cell++]) {
      if (counts[cell] > 0) {
        scores[cell] = score((below + counts[cell] / 2.0) / pairs);
      }
    }
    for (int i = 0; i < n; i++) {
      partial.set(i, i, 0);
      for (int j = i + 1; j < n; j++) {
        partial.set(i, j, (double) scores[cell(partial.get(i, j))] / STEPS);
      }
    }
    partial.mirror();
  }

  private static int cell(double correlation) {
    int cell = (int) (GRID * (correlation + 2) + 0.5);
    return Math.max(0, Math.min(4 * GRID, cell));
  }

  /**
   * Half the rank, which resists outliers, and half its normal score, which favours small blocks.
   */
  private static byte score(double rank) {
    return (byte)
        Math.rint(STEPS * (Math.sqrt(12) * (rank - 0.5) - Tails.normalQuantile(rank)) / 2);
  }

  /**
   * Centres rows and columns within groups, so that a sample that resembles all others does not
   * make its neighbours look like a block. Made from exact sums, it does not depend on the order in
   * which the samples stand.
   */
  private static void centre(Matrix scores, Partition cells) {
    int n = scores.rows();
    double[][] bySample = new double[n][cells.count()];
    double[][] byGroup = new double[cells.count()][cells.count()];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        bySample[i][cells.of(j)] += scores.get(i, j);
      }
      Basis.addScaled(byGroup[cells.of(i)], 1, bySample[i]);
    }
    for (int i = 0; i < n; i++) {
      int g = cells.of(i);
      double rows = cells.members(g).length;
      for (int j = 0; j < n; j++) {
        int h = cells.of(j);
        double columns = cells.members(h).length;
        double means = rows * bySample[i][h] + columns * bySample[j][g] - byGroup[g][h];
        scores.set(i, j, scores.get(i, j) - means / (rows * columns));
      }
    }
  }

  /** Overwrites the precision with partial correlations, less what centring forces on a group. */
  private static Matrix partialCorrelations(Matrix precision, Partition cells) {
    double[] scales = precision.inverseScales();
    double[] forced = new double[cells.count()];
    for (int cell = 0; cell < forced.length; cell++) {
      int[] members = cells.members(cell);
      double precisions = Arrays.stream(members).mapToDouble(i -> precision.get(i, i)).sum();
      forced[cell] = members.length / (members.length - 1.0) / precisions;
    }
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < scales.length; j++) {
        double scale = scales[i] * scales[j];
        double centring = cells.of(i) == cells.of(j) ? forced[cells.of(i)] / scale : 0;
        precision.set(i, j, -precision.get(i, j) * scale - centring);
      }
    }
    return precision;
  }

  /** The same for a design that removes more than means. */
  private static Matrix beyondForced(Matrix precision, ResidualSpace space) {
    Matrix forced = Matrix.zeros(precision.rows(), precision.rows());
    space.addProjector(forced, 1);
    Matrix partial = forced.correlations();
    Basis.addScaled(partial.values(), -1, precision.correlations().values());
    return partial;
  }
}
