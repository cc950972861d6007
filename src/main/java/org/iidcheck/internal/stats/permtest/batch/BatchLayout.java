package org.iidcheck.internal.stats.permtest.batch;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;

/** A batch column within one scope: which places of the run carry which label. */
public final class BatchLayout {
  private static final TestName WHITENED =
      new TestName(
          "batch_whitened",
          TestName.Pattern.BATCH,
          "Do samples of a batch share a pattern, even a weak one?");
  private static final TestName PLAIN =
      new TestName(
          "batch_plain", TestName.Pattern.BATCH, "Does the batch explain much of the variance?");

  public static final StatisticKind KIND =
      new StatisticKind(List.of(WHITENED, PLAIN), BatchLayout::statistics);

  private final ResidualSpace space;

  /** For each batch that permutations can change, its places. */
  private final List<int[]> places = new ArrayList<>();

  /** The squared length of each one's indicator, once that is centred within groups. */
  private final List<Double> lengths = new ArrayList<>();

  private int levelsPresent;
  private int largestBatch;

  BatchLayout(Factor batch, Scope scope, ResidualSpace space) {
    this.space = space;
    int[] codes = Indices.pick(batch.codes(), scope.samples());
    for (int level = 0; level < batch.levels().size(); level++) {
      int wanted = level;
      int[] members = Indices.where(codes.length, i -> codes[i] == wanted);
      double[] centred = space.residuals(indicator(members));
      double length = Kernels.ACTIVE.dot(centred, 0, centred, 0, centred.length);
      levelsPresent += members.length > 0 ? 1 : 0;
      if (length > 1e-9) {
        places.add(members);
        lengths.add(length);
        largestBatch = Math.max(largestBatch, members.length);
      }
    }
  }

  private double[] indicator(int[] members) {
    double[] indicator = new double[space.samples()];
    for (int member : members) {
      indicator[member] = 1;
    }
    return indicator;
  }

  BatchStatus status() {
    if (places.isEmpty()) {
      return levelsPresent < 2 ? BatchStatus.ONE_LEVEL : BatchStatus.CONFOUNDED;
    }
    return largestBatch < 2 ? BatchStatus.NO_REPEATS : BatchStatus.TESTED;
  }

  /** The mean over batches of β'Mβ, for β the centred unit indicator. M ignores group means. */
  double mean(Matrix m, int[] order) {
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

  /** An orthonormal basis of the batch differences that the groups leave open. */
  List<double[]> basis() {
    List<double[]> basis = new ArrayList<>();
    for (int[] members : places) {
      double[] vector = space.residuals(indicator(members));
      for (double[] earlier : basis) {
        Kernels.ACTIVE.addScaled(
            vector,
            0,
            -Kernels.ACTIVE.dot(vector, 0, earlier, 0, vector.length),
            earlier,
            0,
            vector.length);
      }
      if (Kernels.ACTIVE.dot(vector, 0, vector, 0, vector.length) > 1e-9) {
        basis.add(Moments.unit(vector));
      }
    }
    return basis;
  }

  /** For each testable batch column, one whitened statistic and one on the covariance itself. */
  private static List<PermutationStatistic> statistics(ScopeModel scope) {
    List<PermutationStatistic> statistics = new ArrayList<>();
    for (Factor batch : scope.design().batches()) {
      BatchLayout layout = new BatchLayout(batch, scope.spectrum().scope(), scope.space());
      if (layout.status() == BatchStatus.TESTED) {
        statistics.add(
            new PermutationStatistic.Simple(
                WHITENED.key(batch.name()),
                PermutationStatistic.each(order -> layout.mean(scope.affinity(), order))));
        statistics.add(
            new PermutationStatistic.Simple(
                PLAIN.key(batch.name()),
                PermutationStatistic.each(
                    order -> layout.mean(scope.spectrum().covariance(), order))));
      }
    }
    return statistics;
  }
}
