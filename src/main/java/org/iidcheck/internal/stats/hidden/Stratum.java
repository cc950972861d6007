package org.iidcheck.internal.stats.hidden;

import java.util.List;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Some genes with a column for each of the units in which hidden batches are sought. A subject's
 * samples are alike by design, and must not pass for a batch.
 *
 * @param units the samples behind each column
 * @param few fewer genes, for a first look
 * @param model what is removed from them, for each sample
 */
record Stratum(Design design, int[][] units, List<Term> model, Matrix values, Matrix few) {
  /**
   * The replicates. Where those are whole subjects, what differs within subjects comes first. There
   * are none if the genes are too few.
   */
  static List<Stratum> of(Study study, Workers workers) {
    Design design = study.design();
    GeneBudget genes = GeneBudget.of(study, workers);
    int[] all = Indices.upTo(design.size());
    Replication replication = design.replication();
    Factor subject = replication.by();
    if (genes.genes().length < GeneBudget.FEWEST) {
      return List.of();
    }
    if (subject == null || replication.paired()) {
      return List.of(of(study, genes, replication.units(), design.model(), workers));
    }
    return List.of(
        of(study, genes, Units.single(all), Lists.join(design.model(), List.of(subject)), workers),
        of(study, genes, subject.split(all), design.model(), workers));
  }

  private static Stratum of(
      Study study, GeneBudget genes, int[][] units, List<Term> model, Workers workers) {
    Matrix many = genes.many(study, units, workers);
    return new Stratum(study.design(), units, model, many, genes.few(study, units, workers));
  }

  /** The design's terms and some more, for each column. */
  List<Term> terms(List<? extends Term> more) {
    return Terms.over(Lists.join(model, more), units);
  }

  /** What those leave. */
  ResidualSpace space(List<? extends Term> more) {
    return ResidualSpace.of(units.length, terms(more));
  }

  /** Orthonormal directions for what a space keeps of some labels. */
  Basis span(ResidualSpace space, Factor labels) {
    return space.spanOf(
        labels.over(units).stream().flatMap(term -> term.columns().stream()).toList());
  }

  /**
   * Whether a split keeps most of its effect on the genes beside smooth curves along a recorded
   * run, as a true step does. In a large study the crests of a drift's waves can pass for a set.
   */
  boolean isStep(Split split) {
    List<Term> curves =
        Run.of(design, null)
            .map(run -> Covariate.of(run.columns(run.finest(run.mostDegrees()))))
            .orElse(List.of());
    if (curves.isEmpty() || 3 * curves.size() > units.length) {
      return true;
    }
    double[] side = Units.means(Indices.indicator(design.size(), split.samples()), 0, units);
    ResidualSpace plain = space(design.batchesApart());
    double[] alone = plain.residuals(side);
    double[] beside = space(Lists.join(design.batchesApart(), curves)).residuals(side);
    double whole = 0;
    double kept = 0;
    for (int gene = 0; gene < values.rows(); gene++) {
      double[] unit = plain.unit(values.row(gene));
      double effect = Basis.dot(unit, alone) / Basis.dot(alone, alone);
      whole += effect * effect;
      kept += effect * Basis.dot(unit, beside) / Basis.dot(beside, beside);
    }
    return !(kept < whole / 2);
  }

  /** For each sample, the value of its column. */
  double[] spread(double[] byColumn) {
    return Units.spread(byColumn, units, design.size());
  }
}
