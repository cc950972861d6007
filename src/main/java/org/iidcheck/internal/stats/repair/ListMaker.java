package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.genes.GeneFits;
import org.iidcheck.internal.stats.genes.NoiseModel;
import org.iidcheck.internal.study.ContrastFit;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Workers;

/**
 * Makes the gene lists. They differ in their terms and samples, and share the way of testing.
 *
 * @param candidates the genes from which patterns, and the robust test's null, are estimated
 */
public record ListMaker(TestedValues tested, GeneBudget candidates, Workers workers) {
  /** The margin is this share of the typical true change, and so vanishes in a subtle study. */
  private static final double MARGIN_SHARE = 1.0 / 3;

  /**
   * A prior that follows the gene's mean gains power, but also lets more of a faint factor through.
   * So the robust p is a geometric mean of the p with and without it, in which it has this weight.
   */
  private static final double TREND_WEIGHT = 1.0 / 3;

  public static ListMaker of(Study study, StudyModel model, GeneBudget genes, Workers workers) {
    return new ListMaker(TestedValues.of(study, model, genes, workers), genes, workers);
  }

  /** What measures patterns against the model's contrast. It holds values of its own. */
  public Lean lean(StudyModel model) {
    // A pattern may lie in any residuals, and not only in those of the subjects' answers.
    ContrastModel fit = model.fits().get(0).following(null);
    return new Lean(
        SomeGenes.of(tested.study(), candidates, fit, ContrastFit.even(fit), workers), workers);
  }

  public GeneLists lists(StudyModel model, int[] named, GeneLists.Bar bar) {
    boolean same = model.additions().isEmpty();
    List<NoiseModel> repaired = noise(model);
    List<NoiseModel> plain =
        same ? repaired : noise(StudyModel.of(model.design(), model.contrast()));
    List<NoiseModel> fewer =
        named.length > 0 && model.fits().stream().allMatch(fit -> fit.without(named).testable())
            ? noise(model, named)
            : List.of();
    StudyModel recorded = model.besideHiddenFactors();
    List<NoiseModel> beside =
        recorded.added().size() == model.added().size()
            ? repaired
            : recorded.additions().isEmpty() ? plain : noise(recorded);
    List<Term> factors =
        beside.size() > 1 ? List.of() : HiddenFactors.of(tested, beside.get(0), workers);
    List<NoiseModel> robust =
        factors.isEmpty() ? List.of() : List.of(with(factors, beside.get(0), recorded));

    List<NoiseModel> all =
        Stream.of(repaired, plain, fewer, robust).flatMap(List::stream).distinct().toList();
    List<GeneFits> fitted = GeneFits.of(tested.study(), all, workers);
    Function<List<NoiseModel>, List<GeneFits>> fits =
        models -> models.stream().map(all::indexOf).map(fitted::get).toList();

    Origin origin = tested.study().origin();
    boolean trend = origin.trend() || tested.reads() != null;
    ModeratedTests tests = ModeratedTests.of(fits.apply(repaired), trend);
    ModeratedTests before = same ? tests : ModeratedTests.of(fits.apply(plain), trend);
    double margin = bar.margin().orElse(origin.leaks() ? MARGIN_SHARE * tests.typicalChange() : 0);
    double[] p = tests.p(margin, 1, workers);
    double[] q = BenjaminiHochberg.adjust(p);
    return new GeneLists(
        bar.rate(),
        trend,
        before.t(),
        same ? q : q(before, margin),
        tests.difference(),
        tests.t(),
        p,
        q,
        robust.isEmpty() ? null : robust(fits.apply(robust).get(0), factors.size(), margin),
        fewer.isEmpty() ? null : q(ModeratedTests.of(fits.apply(fewer), trend), margin),
        new GeneLists.Testing(
            margin, tested.reads(), repaired.stream().map(NoiseModel::noise).toList()));
  }

  private double[] q(ModeratedTests tests, double margin) {
    return BenjaminiHochberg.adjust(tests.p(margin, 1, workers));
  }

  /** For each of the model's ways to count replicates, without some samples. */
  private List<NoiseModel> noise(StudyModel model, int... without) {
    return model.replications().stream()
        .map(way -> GroupNoise.of(tested, model.fit(way).without(without), way, workers))
        .toList();
  }

  /** Factors take up the groups' noise but no read sampling, so the balance of those shifts. */
  private NoiseModel with(List<Term> factors, NoiseModel before, StudyModel model) {
    ContrastModel wider = before.model().with(factors);
    return tested.reads() == null
        ? new NoiseModel(wider, before.noise(), null)
        : GroupNoise.of(tested, wider, model.replications().get(0), workers);
  }

  private GeneLists.Robust robust(GeneFits fits, int factors, double margin) {
    int[] some = candidates.genes();
    ModeratedTests flat = ModeratedTests.of(fits, false);
    ModeratedTests sloped = ModeratedTests.of(fits, true);
    double width = NullWidth.of(flat, some, workers);
    double[] p = flat.p(margin, width, workers);
    double[] sharper = sloped.p(margin, NullWidth.of(sloped, some, workers), workers);
    Arrays.setAll(
        p, gene -> Math.pow(p[gene], 1 - TREND_WEIGHT) * Math.pow(sharper[gene], TREND_WEIGHT));
    return new GeneLists.Robust(factors, width, p, BenjaminiHochberg.adjust(p));
  }
}
