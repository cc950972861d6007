package org.iidcheck.internal.stats.drift;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A set of injections on which a drift's shape is cross-validated: samples, subjects' means, or
 * pools.
 *
 * @param members the injections behind each column of the values
 * @param seen turns terms of the study's samples into terms of those columns
 * @param errors those of the model alone
 */
record Witness(
    int[][] members,
    List<Term> model,
    UnaryOperator<List<Term>> seen,
    Matrix values,
    Matrix errors,
    Workers workers) {
  /** Features that every pool has are enough from this many on. */
  private static final int ENOUGH_COMPLETE = 20;

  private Witness(
      int[][] members,
      List<Term> model,
      UnaryOperator<List<Term>> seen,
      Matrix values,
      Workers workers) {
    this(members, model, seen, values, CrossValidation.errors(values, model, workers), workers);
  }

  /** The samples and, where subjects are the replicates, their means, under a design. */
  static List<Witness> ofSamples(Study study, Design design, Workers workers) {
    GeneBudget genes = GeneBudget.of(study, workers);
    List<Layout> layouts = Layout.all(design, design.runOrder(), List.of()).toList();
    // A few repeats within subjects could judge no curve, and would so rule them all out.
    return layouts.stream()
        .filter(layout -> layout.space().rank() >= layouts.get(0).space().rank())
        .map(
            layout ->
                new Witness(
                    layout.members(),
                    layout.terms(),
                    terms -> Terms.over(terms, layout.members()),
                    genes.few(study, layout.members(), workers),
                    workers))
        .toList();
  }

  /** The pools that have not failed; null if the run has none. */
  static @Nullable Witness ofPools(Study study, Design design, Run run, Workers workers) {
    Pools pools = study.pools();
    if (pools == null || run.pools().length == 0) {
      return null;
    }
    PoolTerms terms = new PoolTerms(study.design(), pools.injections(), run);
    List<Factor> subjects =
        design.batches().stream().filter(batch -> batch.equals(design.subject())).toList();
    int[] sound = Indices.without(pools.injections().size(), pools.failed());
    List<double[]> genes =
        Lists.each(pools.values().rows(), gene -> Indices.pick(pools.values().row(gene), sound));
    List<double[]> complete =
        genes.stream()
            .filter(gene -> CrossValidation.finite(gene).count() == sound.length)
            .toList();
    List<double[]> used = complete.size() >= ENOUGH_COMPLETE ? complete : genes;
    return new Witness(
        Units.single(Indices.pick(run.pools(), sound)),
        Terms.on(terms.with(Lists.join(design.adjustments(), subjects)), sound),
        more -> Terms.on(terms.of(more), sound),
        Matrix.ofRows(used.stream().limit(GeneBudget.few(sound.length)).toList(), sound.length),
        workers);
  }

  /** What the model leaves, with some terms of the samples and some columns of the run too. */
  ResidualSpace space(List<Term> more, List<double[]> columns) {
    return ResidualSpace.of(members.length, terms(more, columns));
  }

  private List<Term> terms(List<Term> more, List<double[]> columns) {
    return Lists.join(
        model, seen.apply(more), Covariate.of(columns.stream().map(this::at).toList()));
  }

  /** What the model alone leaves. */
  int rank() {
    return space(List.of(), List.of()).rank();
  }

  /** The mean square that the model leaves of some columns of the run. */
  double sees(List<double[]> columns) {
    ResidualSpace space = space(List.of(), List.of());
    return columns.stream().mapToDouble(column -> Basis.squares(space.residuals(at(column)))).sum()
        / members.length;
  }

  /** A column of the run, for these injections. */
  double[] at(double[] column) {
    return Units.means(column, 0, members);
  }

  /**
   * How much better than the model alone it predicts left-out injections with some further terms
   * and columns of the run: the gain in log likelihood, for the mean gene. A needless column loses
   * about a half. NaN if there are too few injections to predict each other.
   */
  double gain(List<Term> more, List<double[]> columns) {
    Matrix with = CrossValidation.errors(values, terms(more, columns), workers);
    if (!CrossValidation.covers(with, errors)) {
      return Double.NaN;
    }
    double[] before = CrossValidation.sizes(errors);
    double[] after = CrossValidation.sizes(with);
    return members.length
        * IntStream.range(0, before.length)
            .filter(gene -> before[gene] > Basis.ROUNDING && !Double.isNaN(after[gene]))
            .mapToDouble(gene -> Math.log(before[gene] / Math.max(Basis.ROUNDING, after[gene])))
            .average()
            .orElse(0);
  }
}
