package org.iidcheck.internal.stats.standardize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.RowScaling;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Double standardization (2.1, 2.2, Remark 6.4), in place. Rows are centred within cells, whose
 * columns stand side by side, and lose whatever else the design removes. A round takes one pass: it
 * standardizes the columns by the sums of the pass before, then the rows, and gathers the next
 * sums.
 */
public final class Standardizer {
  public static final int MOST_ROUNDS = 500;
  public static final double TOLERANCE = 1e-8;

  /** Variance this far below the average is rounding, and must not be scaled up. */
  private static final double NEGLIGIBLE = 1e-20;

  /** A column standardization: subtract the shift, then multiply by the scale. */
  public record ColumnStep(double[] shift, double[] scale) {
    static ColumnStep none(int samples) {
      return new ColumnStep(new double[samples], Indices.ones(samples));
    }
  }

  private final BlockMatrix x;
  private final ResidualSpace space;
  private final double[] targets;
  private final Workers workers;
  private final double[] means;
  private final double[] variances;
  private final double[] totalScales;
  private int rounds;

  /** Fills {@code x} from the source, and removes the design from each row. */
  public Standardizer(BlockMatrix x, GeneMatrix source, ResidualSpace space, Workers workers) {
    this.x = x;
    this.space = space.sideBySide();
    // A sample that a covariate pins down has little residual, and must not be blown up to the
    // others' size.
    IntToDoubleFunction kept = j -> this.space.projector(j, j) * x.samples() / space.rank();
    this.targets = Indices.each(x.samples(), space.further().size() == 0 ? j -> 1 : kept);
    this.workers = workers;
    this.means = new double[x.samples()];
    this.variances = new double[x.samples()];
    this.totalScales = Indices.ones(x.samples());
    pass(source, Round.ofRows(this.space, false));
  }

  public int rounds() {
    return rounds;
  }

  public boolean converged() {
    boolean within = rounds > 0;
    for (int j = 0; j < means.length; j++) {
      within &= Math.abs(means[j]) < TOLERANCE && Math.abs(variances[j] - 1) < TOLERANCE;
    }
    return within;
  }

  /** What each column has been multiplied by in all; their inverses have root mean square 1. */
  double[] totalScales() {
    return totalScales.clone();
  }

  /** Runs rounds until the columns have converged or {@code most} have run in all. */
  public List<ColumnStep> runTo(int most) {
    List<ColumnStep> steps = new ArrayList<>();
    while (rounds < most && !converged()) {
      double floor = NEGLIGIBLE * Arrays.stream(variances).sum();
      double[] scale = Indices.map(variances, v -> v > floor ? 1 / Math.sqrt(v) : 0);
      ColumnStep step = new ColumnStep(means.clone(), scale);
      pass(null, new Round(step, space, true));
      steps.add(step);
      Arrays.setAll(totalScales, j -> totalScales[j] * scale[j]);
      // Only their ratios matter, and without convergence they could overflow.
      DoubleStream inverseSquares =
          Arrays.stream(totalScales).filter(v -> v > 1e-100).map(v -> 1 / (v * v));
      double norm = Math.sqrt(inverseSquares.average().orElse(1));
      Arrays.setAll(totalScales, j -> Math.min(1e6, totalScales[j] * norm));
      rounds++;
    }
    return steps;
  }

  /** A view of some genes after the rounds that others have had. */
  public static GeneMatrix replayed(
      GeneMatrix source, List<ColumnStep> steps, ResidualSpace space) {
    ResidualSpace columns = space.sideBySide();
    return source
        .map(Round.ofRows(columns, false))
        .map(
            (first, rows, values) ->
                steps.forEach(step -> new Round(step, columns, true).accept(first, rows, values)));
  }

  /**
   * Applies a column step to some rows, removes the design and, if asked, scales them.
   *
   * @param space side by side
   */
  record Round(ColumnStep step, ResidualSpace space, boolean scaleRows)
      implements GeneMatrix.BlockAction {
    /** One that leaves the columns as they are. */
    static Round ofRows(ResidualSpace space, boolean scaleRows) {
      return new Round(ColumnStep.none(space.samples()), space, scaleRows);
    }

    @Override
    public void accept(int firstGene, int rows, double[] values) {
      double[] unused = new double[space.samples()];
      apply(values, rows, unused, unused);
    }

    /** Also adds the result to the columns' sums and squares. */
    void apply(double[] values, int rows, double[] sums, double[] squares) {
      int n = sums.length;
      RowScaling scaling = RowScaling.of(step.shift(), step.scale(), space.cells().bounds());
      boolean further = space.further().size() > 0;
      RowScaling last = further ? RowScaling.of(new int[] {0, n}) : scaling;
      double[] unused = new double[further ? n : 0];
      for (int from = 0; from < rows; from += RowScaling.ROWS) {
        int count = Math.min(RowScaling.ROWS, rows - from);
        Kernels.ACTIVE.measureRows(values, from * n, count, scaling);
        if (further) {
          Kernels.ACTIVE.changeRows(values, from * n, count, scaling, unused, unused);
          for (int row = 0, at = from * n; row < count; row++, at += n) {
            space.further().remove(values, at);
            last.squares()[row] = Kernels.ACTIVE.dot(values, at, values, at, n);
          }
        }
        for (int row = 0; scaleRows && row < count; row++) {
          last.factors()[row] =
              last.squares()[row] > NEGLIGIBLE ? Math.sqrt(n / last.squares()[row]) : 0;
        }
        Kernels.ACTIVE.changeRows(values, from * n, count, last, sums, squares);
      }
    }
  }

  private void pass(@Nullable GeneMatrix source, Round round) {
    int n = x.samples();
    double[][] sums = new double[x.stripes()][n];
    double[][] squares = new double[x.stripes()][n];
    BlockMatrix.StripeAction action =
        (stripe, first, rows, values) -> {
          if (source != null) {
            source.read(first, rows, values, 0);
          }
          round.apply(values, rows, sums[stripe], squares[stripe]);
        };
    if (source == null) {
      x.update(workers, action, round);
    } else {
      x.fill(workers, action);
    }
    double[] each = Indices.ones(sums.length);
    double[] sum = Basis.combination(List.of(sums), each, 1);
    double[] square = Basis.combination(List.of(squares), each, 1);
    Arrays.setAll(means, j -> sum[j] / x.genes());
    Arrays.setAll(variances, j -> (square[j] / x.genes() - means[j] * means[j]) / targets[j]);
  }
}
