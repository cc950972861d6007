package org.iidcheck.internal.stats.permtest.order;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.permtest.scope.Affinity;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of 3 or more neighbours whose pairs have the greatest {@link Affinity}. Each length's
 * best stretch is standardized over all orders, and the greatest of those is the statistic.
 */
public final class ScanStatistic implements PermutationStatistic {

  private static final int SHORTEST = 3;
  private static final int USUAL_LONGEST = 10;

  /** The pairs that one order may cost. */
  private static final int PAIRS_PER_ORDER = 10_000;

  /** The pairs of so many orders stay in the level-2 cache. */
  private static final int ORDERS_AT_ONCE = 12;

  private final ScopeModel scope;

  /** As bytes, a thousand samples fit a cache. */
  private final byte[] affinity;

  private final int longest;

  /** For each row, and the end: whether a stretch may start there. It never parts tied rows. */
  private final boolean[] breaks;

  private ScanStatistic(ScopeModel scope) {
    this.scope = scope;
    double[] scores = scope.affinity().values();
    this.affinity = new byte[scores.length];
    for (int i = 0; i < scores.length; i++) {
      affinity[i] = (byte) Math.max(-127, Math.min(127, Math.rint(Affinity.STEPS * scores[i])));
    }
    double[] places = scope.layout().places();
    int n = places.length;
    this.breaks = new boolean[n + 1];
    for (int row = 0; row <= n; row++) {
      breaks[row] = row == 0 || row == n || places[row] != places[row - 1];
    }
    // Up to half the run, so that a single change point is covered, as far as the cost allows.
    this.longest = Math.min(n - 2, Math.max(USUAL_LONGEST, Math.min(n / 2, PAIRS_PER_ORDER / n)));
  }

  static @Nullable ScanStatistic of(ScopeModel scope) {
    return scope.space().samples() - 2 < SHORTEST ? null : new ScanStatistic(scope);
  }

  /** The best stretch of each length. */
  @Override
  public int width() {
    return longest + 1;
  }

  @Override
  public double[] measure(int[][] orders) {
    DoubleBuffer measured = DoubleBuffer.allocate(orders.length * width());
    double[] best = new double[width()];
    for (int first = 0; first < orders.length; first += ORDERS_AT_ONCE) {
      int end = Math.min(orders.length, first + ORDERS_AT_ONCE);
      for (byte[] earlier : withEarlier(Arrays.copyOfRange(orders, first, end), longest)) {
        bestByLength(earlier, best);
        measured.put(best);
      }
    }
    return measured.array();
  }

  /**
   * For each order, entry {@code place * width + lag} is a place's affinity with the one so far
   * before it. The outer loop is over the affinity's rows, so that each is fetched once for all.
   */
  private byte[][] withEarlier(int[][] orders, int width) {
    int n = orders[0].length;
    int[][] places = Arrays.stream(orders).map(Indices::inverse).toArray(int[][]::new);
    byte[][] earlier = new byte[orders.length][n * width];
    for (int sample = 0; sample < n; sample++) {
      for (int k = 0; k < orders.length; k++) {
        gather(sample * n, orders[k], places[k][sample], width, earlier[k]);
      }
    }
    return earlier;
  }

  private void gather(int row, int[] order, int place, int width, byte[] earlier) {
    for (int lag = Math.min(width - 1, place); lag > 0; lag--) {
      earlier[place * width + lag] = affinity[row + order[place - lag]];
    }
  }

  /**
   * Sets, for each length, the greatest sum over the pairs of a stretch. Returns where each such
   * stretch starts; -1 if ties allow none.
   */
  private int[] bestByLength(byte[] earlier, double[] best) {
    long[] sums = new long[breaks.length - 1];
    int[] withLast = new int[sums.length];
    int[] starts = new int[best.length];
    for (int length = 2; length < best.length; length++) {
      starts[length] = extend(length, earlier, withLast, sums);
      best[length] = starts[length] < 0 ? 0 : sums[starts[length]];
    }
    return starts;
  }

  /**
   * Makes the stretch from each start one longer, and returns where the best one starts.
   *
   * @param withLast for the stretch that ends on each place, the sum of the pairs with that place
   */
  private int extend(int length, byte[] earlier, int[] withLast, long[] sums) {
    int width = earlier.length / sums.length;
    long greatest = Long.MIN_VALUE;
    int best = -1;
    for (int start = 0, end = length - 1; end < sums.length; start++, end++) {
      withLast[end] += earlier[end * width + length - 1];
      long sum = sums[start] + withLast[end];
      sums[start] = sum;
      if (sum > greatest && breaks[start] && breaks[end + 1]) {
        greatest = sum;
        best = start;
      }
    }
    return best;
  }

  @Override
  public double[] combine(double[] measured, int orders) {
    double[] statistics = Indices.filled(orders, Double.NEGATIVE_INFINITY);
    double[] column = new double[orders];
    for (int length = SHORTEST; length <= longest; length++) {
      for (int order = 0; order < orders; order++) {
        column[order] = measured[order * width() + length];
      }
      Moments moments = Moments.of(column);
      for (int order = 0; order < orders; order++) {
        double z =
            moments.deviation() > 1e-9 ? (column[order] - moments.mean()) / moments.deviation() : 0;
        statistics[order] = Math.max(statistics[order], z);
      }
    }
    return statistics;
  }

  /**
   * The most striking stretch of the observed order. It may be longer than those the test tries.
   * Null if ties allow none.
   */
  public @Nullable Block locate() {
    int n = scope.space().samples();
    double[] best = new double[Math.max(longest, n / 2) + 1];
    int[] starts =
        bestByLength(withEarlier(new int[][] {Indices.upTo(n)}, best.length - 1)[0], best);
    int chosen = 0;
    for (int length = SHORTEST; length < best.length; length++) {
      if (starts[length] >= 0
          && (chosen == 0 || best[length] / spread(length, n) > best[chosen] / spread(chosen, n))) {
        chosen = length;
      }
    }
    if (chosen == 0) {
      return null;
    }
    int start = starts[chosen];
    double[] inside = new double[n];
    Arrays.fill(inside, start, start + chosen, 1);
    return new Block(
        scope.layout().samples(start, start + chosen),
        scope.share(scope.space().unit(inside)),
        scope.bySample(scope.predicted(inside)));
  }

  /** How a stretch's sum varies by chance, once the affinities are centred. */
  private static double spread(int length, int n) {
    return Math.sqrt(length * (length - 1.0)) * (n - length);
  }
}
