package org.iidcheck.internal.stats.permtest.batch;

import java.util.ArrayList;
import java.util.List;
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
    ResidualSpace groups = ResidualSpace.of(codes.length, layout.terms().subList(0, 1));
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

  /** The mean over batches of β'Mβ, for β the centred unit indicator. M ignores the design. */
  private double mean(Matrix m, int[] order) {
    double[] values = m.values();
    double total = 0;
    for (int batch = 0; batch < places.size(); batch++) {
      int[] members = places.get(batch).clone();
      double sum = 0;
      for (int i = 0; i < members.length; i++) {
        members[i] = order[members[i]];
        int row = members[i] * order.length;
        double before = 0;
        for (int j = 0; j < i; j++) {
          before += values[row + members[j]];
        }
        sum += 2 * before + values[row + members[i]];
      }
      total += sum / lengths.get(batch);
    }
    return total / places.size();
  }

  /** The batch differences that the design leaves open. */
  public Direction direction() {
    return Direction.of(layout, places.stream().map(this::indicator).toList());
  }

  /** Summing within batches is cheaper, but needs orders that keep each indicator's length. */
  private PermutationStatistic statistic(String key, Matrix m) {
    return new PermutationStatistic.Simple(
        key,
        layout.exact() ? PermutationStatistic.each(order -> mean(m, order)) : direction().along(m));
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
