package org.iidcheck.internal.stats.permtest.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Lists;

/** A batch column within one scope: which places of the run carry which label. */
public final class BatchLayout {
  public static final TestName WHITENED =
      new TestName(
          "batch_whitened",
          TestName.Pattern.BATCH,
          "Do samples of a batch share a pattern, even a weak one?");
  public static final TestName PLAIN =
      new TestName(
          "batch_plain", TestName.Pattern.BATCH, "Does the batch explain much of the variance?");

  private final Factor labels;
  private final ScopeModel scope;

  /** For each batch that permutations can change, its places. */
  private final List<int[]> places = new ArrayList<>();

  /** The squared length of each one's indicator, once the design is removed from it. */
  private final List<Double> lengths = new ArrayList<>();

  /** The labels have a code for each of the scope's rows. */
  public BatchLayout(Factor labels, ScopeModel scope) {
    this.labels = labels;
    this.scope = scope;
    for (int[] members : present()) {
      double length = Basis.squares(scope.space().residuals(indicator(members)));
      if (length > 1e-9) {
        places.add(members);
        lengths.add(length);
      }
    }
  }

  private List<int[]> present() {
    return Lists.each(labels.levels().size(), labels::members).stream()
        .filter(members -> members.length > 0)
        .toList();
  }

  private double[] indicator(int[] members) {
    return Indices.indicator(labels.codes().length, members);
  }

  public BatchStatus status() {
    if (!places.isEmpty()) {
      boolean repeats = places.stream().anyMatch(members -> members.length > 1);
      return repeats ? BatchStatus.TESTED : BatchStatus.NO_REPEATS;
    }
    if (present().size() < 2) {
      return BatchStatus.ONE_LEVEL;
    }
    ResidualSpace groups = new ResidualSpace(scope.layout().groups().codes());
    return present().stream()
            .map(this::indicator)
            .map(groups::residuals)
            .anyMatch(left -> Basis.length(left) > Basis.ROUNDING)
        ? BatchStatus.ADJUSTED
        : BatchStatus.CONFOUNDED;
  }

  public BatchEffect effect() {
    if (status() != BatchStatus.TESTED) {
      return new BatchEffect(labels.name(), status(), Double.NaN, Double.NaN);
    }
    Direction direction = direction();
    return new BatchEffect(labels.name(), status(), scope.share(direction), direction.chance());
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
    return Direction.of(scope.layout(), places.stream().map(this::indicator).toList());
  }

  /**
   * Summing within batches is cheaper, but needs orders that keep each indicator's length. Two
   * batches that make up the study have one direction, and a matrix product is cheaper still.
   */
  public PermutationStatistic along(Matrix m) {
    boolean halves = places.size() == 2 && places.get(0).length + places.get(1).length == m.rows();
    return scope.layout().exact() && !halves ? orders -> means(m, orders) : direction().along(m);
  }
}
