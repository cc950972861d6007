package org.iidcheck.internal.stats.standardize;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * A batch's size among the samples of a study with subjects: the mean over genes of its R², once
 * the design is removed. The tests see subjects' means and their differences apart, and a share of
 * either is not what a user would measure.
 *
 * @param chance the same for labels that have no effect
 */
public record BatchShare(
    @Stored("column") String column,
    @Stored("share") double share,
    @Stored("chance") double chance) {
  /** None without subjects. */
  static List<BatchShare> of(Study study, Workers workers) {
    Design design = study.design();
    Factor subject = design.subject();
    if (subject == null || design.batches().isEmpty()) {
      return List.of();
    }
    Scope scope = design.pooledScope();
    Matrix values =
        GeneBudget.of(study, workers).many(study, Units.single(scope.samples()), workers);
    ResidualSpace space = scope.space();
    ResidualSpace within =
        ResidualSpace.of(
            scope.size(), Terms.on(Lists.join(design.model(), List.of(subject)), scope.samples()));
    List<double[]> genes =
        values.rowList().stream().map(space::unit).filter(unit -> Basis.length(unit) > 0).toList();
    double inSubjects = meanSquares(genes, within);
    List<BatchShare> shares = new ArrayList<>();
    for (Factor batch : design.batches()) {
      Factor labels = batch.on(scope.samples());
      List<int[]> levels = Lists.each(labels.levels().size(), labels::members);
      Basis axes =
          space.spanOf(levels.stream().map(rows -> Indices.indicator(scope.size(), rows)).toList());
      // Subjects differ more than a subject's samples do, so a batch of whole subjects explains
      // more by chance.
      double inside = axes.size() * meanSquares(axes.vectors(), within);
      int between = space.rank() - within.rank();
      double share = genes.stream().mapToDouble(axes::squaresOf).average().orElse(Double.NaN);
      double chanceWithin = inside * inSubjects / Math.max(1, within.rank());
      double chanceBetween = (axes.size() - inside) * (1 - inSubjects) / Math.max(1, between);
      shares.add(new BatchShare(batch.name(), share, chanceWithin + chanceBetween));
    }
    return shares;
  }

  /** The mean share of some unit vectors that lies in a space. */
  private static double meanSquares(List<double[]> units, ResidualSpace space) {
    return units.stream().map(space::residuals).mapToDouble(Basis::squares).average().orElse(1);
  }
}
