package org.iidcheck.internal.stats.permtest.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;

/** A batch column within one scope: which places of the run carry which label. */
public final class BatchLayout {
  public static final TestName WHITENED =
      new TestName(
          "batch_whitened",
          TestName.Pattern.BATCH,
          "Do samples of a batch share a pattern, even a weak one?");
  private static final TestName PLAIN =
      new TestName(
          "batch_plain", TestName.Pattern.BATCH, "Does the batch explain much of the variance?");

  public static final StatisticKind KIND =
      new StatisticKind(List.of(WHITENED, PLAIN), BatchLayout::statistics);

  private final Layout layout;
  private final ResidualSpace space;

  /** For each batch that permutations can change, its places. */
  private final List<int[]> places = new ArrayList<>();

  /** The squared length of each one's indicator, once the design is removed from it. */
  private final List<Double> lengths = new ArrayList<>();

  private int levelsPresent;
  private int largestBatch;
  private boolean withinGroups;

  /** The batch has a code for each of the layout's rows. */
  public BatchLayout(Factor batch, Layout layout) {
    this.layout = layout;
    this.space = layout.space();
    int[] codes = batch.codes();
    ResidualSpace groups = ResidualSpace.of(codes.length, List.of(layout.groups()));
    for (int level = 0; level < batch.levels().size(); level++) {
      int wanted = level;
      int[] members = Indices.where(codes.length, i -> codes[i] == wanted);
      double[] centred = space.residuals(indicator(members));
      double length = Kernels.ACTIVE.dot(centred, 0, centred, 0, centred.length);
      levelsPresent += members.length > 0 ? 1 : 0;
      withinGroups |= Basis.length(groups.residuals(indicator(members))) > Basis.ROUNDING;
      if (length > 1e-9) {
        places.add(members);
        lengths.add(length);
        largestBatch = Math.max(largestBatch, members.length);
      }
    }
  }

  private double[] indicator(int[] members) {
    return Indices.indicator(space.samples(), members);
  }

  public BatchStatus status() {
    if (places.isEmpty()) {
      return levelsPresent < 2
          ? BatchStatus.ONE_LEVEL
          : withinGroups ? BatchStatus.ADJUSTED : BatchStatus.CONFOUNDED;
    }
    return largestBatch < 2 ? BatchStatus.NO_REPEATS : BatchStatus.TESTED;
  }

  /**
   * For each order, the mean over batches of β'Mβ, for β the centred unit indicator. M ignores the
   * design. The outer loop is over M's rows, so that each is fetched once for all orders.
   */
  private double[] means(Matrix m, int[][] orders) {
    int n = m.rows();
    int[] batchAt = new int[n];
    Arrays.fill(batchAt, -1);
    int[] starts = new int[places.size() + 1];
    for (int batch = 0; batch < places.size(); batch++) {
      starts[batch + 1] = starts[batch] + places.get(batch).length;
      for (int place : places.get(batch)) {
        batchAt[place] = batch;
      }
    }
    int[][] batchOf = new int[orders.length][n];
    for (int k = 0; k < orders.length; k++) {
      for (int place = 0; place < n; place++) {
        batchOf[k][orders[k][place]] = batchAt[place];
      }
    }
    // Each order's samples so far, batch by batch, and where each batch's list ends.
    int[][] members = new int[orders.length][n];
    int[][] ends = Stream.generate(starts::clone).limit(orders.length).toArray(int[][]::new);
    double[] means = new double[orders.length];
    for (int sample = 0; sample < n; sample++) {
      double[] row = m.row(sample);
      for (int k = 0; k < orders.length; k++) {
        int batch = batchOf[k][sample];
        if (batch >= 0) {
          double before = sum(row, members[k], starts[batch], ends[k][batch]);
          members[k][ends[k][batch]++] = sample;
          means[k] += (2 * before + row[sample]) / lengths.get(batch) / places.size();
        }
      }
    }
    return means;
  }

  /** In two chains, since one would wait on its own additions. */
  private static double sum(double[] row, int[] columns, int from, int to) {
    double even = (to - from) % 2 == 1 ? row[columns[to - 1]] : 0;
    double odd = 0;
    for (int i = from + 1; i < to; i += 2) {
      even += row[columns[i - 1]];
      odd += row[columns[i]];
    }
    return even + odd;
  }

  /** The batch differences that the design leaves open. */
  public Direction direction() {
    return Direction.of(layout, places.stream().map(this::indicator).toList());
  }

  /**
   * Summing within batches is cheaper, but needs orders that keep each indicator's length. Two
   * batches that make up the study have one direction, and a matrix product is cheaper still.
   */
  private PermutationStatistic statistic(String key, Matrix m) {
    boolean halves = places.size() == 2 && places.get(0).length + places.get(1).length == m.rows();
    return new PermutationStatistic.Simple(
        key, layout.exact() && !halves ? orders -> means(m, orders) : direction().along(m));
  }

  /** For each testable batch column, one whitened statistic and one on the covariance itself. */
  private static List<PermutationStatistic> statistics(ScopeModel scope) {
    List<PermutationStatistic> statistics = new ArrayList<>();
    for (Factor batch : scope.batches()) {
      BatchLayout layout = new BatchLayout(batch, scope.layout());
      if (layout.status() == BatchStatus.TESTED) {
        statistics.add(layout.statistic(WHITENED.key(batch.name()), scope.affinity()));
        statistics.add(layout.statistic(PLAIN.key(batch.name()), scope.covariance()));
      }
    }
    return statistics;
  }
}
