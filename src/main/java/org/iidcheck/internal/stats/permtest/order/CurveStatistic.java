package org.iidcheck.internal.stats.permtest.order;

import java.util.List;
import org.iidcheck.internal.stats.permtest.scope.Direction;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Units;
import org.jspecify.annotations.Nullable;

/**
 * The mean of β'Aβ over a line and a parabola in each batch of a recorded run, or a cubic in a run
 * without batches. A is the {@link Affinity}.
 */
public final class CurveStatistic {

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

  static @Nullable PermutationStatistic of(ScopeModel scope) {
    Layout layout = scope.layout();
    if (scope.spectrum().scope().group() != null || layout.size() < FEWEST_ROWS) {
      return null;
    }
    List<double[]> columns = columns(layout.design());
    if (columns.size() * Math.pow(layout.size(), 2) > MOST_WORK) {
      return null;
    }
    Direction curves =
        Direction.of(
            layout,
            columns.stream().map(column -> Units.means(column, 0, layout.members())).toList());
    // Curves that fill the space are the same in every order.
    return curves.span().size() == 0 || curves.span().size() >= layout.space().rank()
        ? null
        : curves.along(scope.affinity());
  }
}
