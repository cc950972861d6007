package org.iidcheck.internal.stats.permtest.order;

import java.util.List;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.permtest.scope.StatisticKind;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Units;

/**
 * The mean of β'Aβ over a line and a parabola in each batch of a recorded run, or a cubic in a run
 * without batches. A is the {@link Affinity}.
 */
public final class CurveStatistic {
  public static final TestName NAME =
      new TestName(
          "drift_curved",
          TestName.Pattern.CURVE,
          "Does expression bend along the run, or drift within its batches?");

  public static final StatisticKind KIND = new StatisticKind(List.of(NAME), CurveStatistic::of);

  /** Fewer rows show a curve no better than the tests of neighbours do. */
  private static final int FEWEST_ROWS = 16;

  /** Products for one order. In a study that needs more, any curve that matters shows as blocks. */
  private static final double MOST_WORK = 1e7;

  private CurveStatistic() {}

  /** The columns that are tested, for each sample; none without a recorded order. */
  public static List<double[]> columns(Design design) {
    return Run.of(design, null)
        .map(run -> run.columns(run.finest(run.batch() == null ? 3 : 2)))
        .orElse(List.of());
  }

  private static List<PermutationStatistic> of(ScopeModel scope) {
    Layout layout = scope.layout();
    if (scope.spectrum().scope().group() != null || layout.size() < FEWEST_ROWS) {
      return List.of();
    }
    List<double[]> columns = columns(layout.design());
    if (columns.size() * Math.pow(layout.size(), 2) > MOST_WORK) {
      return List.of();
    }
    Direction curves =
        Direction.of(
            layout,
            columns.stream().map(column -> Units.means(column, 0, layout.members())).toList());
    // Curves that fill the space are the same in every order.
    return curves.basis().isEmpty() || curves.basis().size() >= layout.space().rank()
        ? List.of()
        : List.of(new PermutationStatistic.Simple(NAME.key(), curves.along(scope.affinity())));
  }
}
