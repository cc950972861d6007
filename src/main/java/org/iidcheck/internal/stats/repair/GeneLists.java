package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.internal.stats.genes.GeneFits;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The gene lists of a contrast, with one entry for each gene. A q is the Benjamini-Hochberg
 * adjusted p.
 *
 * @param rate the false discovery rate at which genes are counted
 * @param trend whether the prior variance follows the gene's mean
 * @param plainT with {@code plainQ}, under the user's own design
 * @param difference with {@code t}, {@code p} and {@code q}, with the added terms
 * @param robust null for a study too small to show hidden factors, or whose replicates cross
 * @param withoutNamed q without the samples that were named; null if none were, or too few are left
 */
public record GeneLists(
    @Stored("rate") double rate,
    @Stored("trend") boolean trend,
    @Stored("plain_t") double[] plainT,
    @Stored("plain_q") double[] plainQ,
    @Stored("difference") double[] difference,
    @Stored("t") double[] t,
    @Stored("p") double[] p,
    @Stored("q") double[] q,
    @Stored("robust") @Nullable Robust robust,
    @Stored("q_without_named") double @Nullable [] withoutNamed) {
  /**
   * The tests with hidden factors.
   *
   * @param width what t was divided by; see {@link NullWidth}
   */
  public record Robust(
      @Stored("factors") int factors,
      @Stored("width") double width,
      @Stored("p") double[] p,
      @Stored("q") double[] q) {}

  /**
   * A prior that follows the gene's mean gains power, but also lets more of a faint factor through.
   * So the robust p is a geometric mean of the p with and without it, in which it has this weight.
   */
  private static final double TREND_WEIGHT = 1.0 / 3;

  static GeneLists of(
      Study study, StudyModel model, int[] some, int[] named, double rate, Workers workers) {
    ModeratedTests plain =
        ModeratedTests.of(study, StudyModel.of(model.design(), model.contrast()).fits(), workers);
    double[] plainP = plain.p(1, workers);
    double[] plainQ = BenjaminiHochberg.adjust(plainP);
    boolean same = model.additions().isEmpty();
    ModeratedTests tests = same ? plain : ModeratedTests.of(study, model.fits(), workers);
    double[] p = same ? plainP : tests.p(1, workers);
    List<ContrastModel> fewer = model.fits().stream().map(fit -> fit.without(named)).toList();
    List<ContrastModel> beside = model.besideHiddenFactors().fits();
    return new GeneLists(
        rate,
        study.origin().priorFollowsMean(),
        plain.t(),
        plainQ,
        tests.difference(),
        tests.t(),
        p,
        same ? plainQ : BenjaminiHochberg.adjust(p),
        beside.size() > 1 ? null : robust(study, some, beside.get(0), workers),
        named.length == 0 || !fewer.stream().allMatch(ContrastModel::testable)
            ? null
            : BenjaminiHochberg.adjust(ModeratedTests.of(study, fewer, workers).p(1, workers)));
  }

  private static @Nullable Robust robust(
      Study study, int[] genes, ContrastModel model, Workers workers) {
    List<Term> factors = HiddenFactors.of(SomeGenes.of(study, genes, model, workers), workers);
    if (factors.isEmpty()) {
      return null;
    }
    GeneFits fits = GeneFits.of(study, model.with(factors), workers);
    int[] some = Arrays.stream(genes).sorted().toArray();
    ModeratedTests flat = ModeratedTests.of(fits, false);
    ModeratedTests sloped = ModeratedTests.of(fits, true);
    double width = NullWidth.of(flat, some, workers);
    double[] p = flat.p(width, workers);
    double[] sharper = sloped.p(NullWidth.of(sloped, some, workers), workers);
    Arrays.setAll(
        p, gene -> Math.pow(p[gene], 1 - TREND_WEIGHT) * Math.pow(sharper[gene], TREND_WEIGHT));
    return new Robust(factors.size(), width, p, BenjaminiHochberg.adjust(p));
  }

  public int discoveriesPlain() {
    return BenjaminiHochberg.passing(plainQ, rate);
  }

  public int discoveriesRepaired() {
    return BenjaminiHochberg.passing(q, rate);
  }

  public @Nullable Integer discoveriesRobust() {
    return robust == null ? null : BenjaminiHochberg.passing(robust.q, rate);
  }

  /** How many genes of the plain list the repaired one lacks. */
  public int dropped() {
    return lost(plainQ, q);
  }

  /** How many genes pass by the first q-values and not by the second. */
  public int lost(double[] from, double[] to) {
    return Indices.where(from.length, gene -> from[gene] <= rate && !(to[gene] <= rate)).length;
  }

  public int gained() {
    return lost(q, plainQ);
  }

  public @Nullable Integer discoveriesWithoutNamed() {
    return withoutNamed == null ? null : BenjaminiHochberg.passing(withoutNamed, rate);
  }

  /** The genes that have one value throughout, or too few values, and so were not tested. */
  public int untested() {
    return Indices.where(p.length, gene -> Double.isNaN(p[gene])).length;
  }

  /**
   * Of the tenth of the genes with the clearest changes, the share that go the same way. Empty
   * unless all of those are listed, and five in six go one way.
   */
  public OptionalDouble lopsided() {
    int[] tested = Indices.where(p.length, gene -> !Double.isNaN(p[gene]));
    int tenth = tested.length / 10;
    long up =
        Arrays.stream(Indices.sortedBy(Indices.pick(p, tested)))
            .limit(tenth)
            .filter(i -> t[tested[i]] > 0)
            .count();
    double share = (double) Math.max(up, tenth - up) / tenth;
    return tenth >= 10 && discoveriesRepaired() >= tenth && 6 * share >= 5
        ? OptionalDouble.of(share)
        : OptionalDouble.empty();
  }

  /** Whether the robust list has under half as many genes as the repaired one. */
  public boolean robustCollapsed() {
    return robust != null && 2 * BenjaminiHochberg.passing(robust.q, rate) < discoveriesRepaired();
  }
}
