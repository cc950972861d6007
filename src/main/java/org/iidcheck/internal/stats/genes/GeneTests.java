package org.iidcheck.internal.stats.genes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.spectrum.Bilinear;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Ordinary t-tests of every gene, under the theoretical and the empirical null (Section 1).
 *
 * @param reference with {@code target}, the two groups; null for any other contrast
 * @param weighted that other contrast
 * @param q the false discovery rate at which genes are counted
 * @param tau equation 5.14
 * @param cautions why the empirical null should be read with care here
 */
public record GeneTests(
    @Stored("reference") @Nullable String reference,
    @Stored("target") @Nullable String target,
    @Stored("contrast") @Nullable Contrast weighted,
    @Stored("q") double q,
    @Stored("tau") double tau,
    @Stored("table") GeneTable table,
    @Stored("empirical_null") @Nullable EmpiricalNull empiricalNull,
    @Stored("cautions") List<String> cautions) {

  /** The customary cut for the local false discovery rate. */
  public static final double LOCAL_FDR_CUT = 0.2;

  private static final String POOR_FIT = "The empirical null fits poorly";

  /** The tests use {@code study}; τ-hat uses {@code scored}, which may be its normal scores. */
  public static GeneTests of(
      Study study, Study scored, Contrast contrast, double q, Workers workers) {
    int genes = study.testedIds().size();
    Design design = study.design();
    StudyModel own = StudyModel.of(design, contrast);
    int[][] compared = Units.single(contrast.samples(design));
    ContrastModel bare =
        ContrastModel.of(compared, design.groupTerm(), contrast, contrast.covariates(design));
    // The paper's two-sample test ignores any other group.
    ContrastModel model = design.groupsAlone() ? bare : own.fits().get(0);
    // Repeats within too few pairs still let the samples be checked, though no gene can be tested.
    boolean repeats = own.replications().get(0).paired() && own.replications().get(0).averaged();
    if (!design.groupsAlone() && !own.testable() && !(repeats && model.estimable())) {
      throw untestable(design, contrast, model);
    }
    GeneFits fits =
        GeneFits.of(study, List.of(NoiseModel.even(model, design.size())), workers).get(0);
    double[] t = new double[genes];
    double[] z = new double[genes];
    double[] p = new double[genes];
    workers.forEachInBatches(
        genes,
        GeneBudget.PER_TASK,
        gene -> {
          t[gene] = fits.t(gene);
          boolean tested = !Double.isNaN(t[gene]);
          double logTail = tested ? Tails.logStudent(Math.abs(t[gene]), fits.degrees()[gene]) : 0;
          z[gene] = tested ? Math.copySign(Tails.normalOfLog(logTail), t[gene]) : Double.NaN;
          p[gene] = tested ? 2 * Math.exp(logTail) : Double.NaN;
        });
    double[] ascending = Arrays.stream(z).filter(Double::isFinite).sorted().toArray();
    Optional<EmpiricalNull> fit = EmpiricalNull.fit(ascending);
    Optional<LocalFdr> local = fit.flatMap(law -> LocalFdr.fit(ascending, law));
    GeneTable table =
        new GeneTable(
            study.testedIds(),
            fits.difference(),
            t,
            z,
            p,
            BenjaminiHochberg.adjust(p),
            BenjaminiHochberg.adjust(where(z, fit.map(law -> law::p))),
            where(z, local.map(rate -> rate::at)),
            OnlyIn.of(study, contrast, workers),
            study.geneNames(),
            study.means(workers));
    return new GeneTests(
        contrast.reference(),
        contrast.target(),
        contrast.isPair() ? null : contrast,
        q,
        ContrastTau.of(scored, bare, workers),
        table,
        fit.orElse(null),
        cautions(ascending.length, fit, local));
  }

  private static UserError untestable(Design design, Contrast contrast, ContrastModel model) {
    Set<String> others = new LinkedHashSet<>();
    design.adjustments().stream()
        .filter(term -> contrast.weightOf(term) == 0)
        .forEach(term -> others.add(term.name()));
    Stream.of(design.subject(), contrast.isPair() ? null : design.groups())
        .filter(Objects::nonNull)
        .forEach(labels -> others.add(labels.name()));
    String why = model.estimable() ? "it has too few replicates" : "nothing of it is left";
    String fault =
        contrast.isPair()
            ? Words.fill(
                "The groups '{}' cannot be compared: they have too few replicates",
                Lists.join(contrast.side(-1), contrast.side(1)))
            : Words.fill("The contrast '{}' cannot be tested: {}", contrast.text(), why);
    String beside = others.isEmpty() ? "" : " beside " + Words.quote(List.copyOf(others));
    return UserError.of("{}{}. Leave a column out, or give another --contrast.", fault, beside);
  }

  public Contrast contrast() {
    return weighted != null
        ? weighted
        : Contrast.of(Objects.requireNonNull(reference), Objects.requireNonNull(target));
  }

  /** The z-values of the genes that have one. */
  public DoubleStream testedZ() {
    return Arrays.stream(table.z()).filter(Double::isFinite);
  }

  /** τ-hat with its error, for this effective number of genes; z is NaN where τ-hat is. */
  public Bilinear tauTest(double effectiveGenes) {
    Bilinear test = Bilinear.of(Double.isNaN(tau) ? 1 : tau, effectiveGenes);
    return Double.isNaN(tau) ? new Bilinear(tau, test.variation(), Double.NaN, Double.NaN) : test;
  }

  public int discoveriesTheoretical() {
    return BenjaminiHochberg.passing(table.qTheoretical(), q);
  }

  public @Nullable Integer discoveriesEmpirical() {
    return empiricalNull == null ? null : BenjaminiHochberg.passing(table.qEmpirical(), q);
  }

  public @Nullable Integer discoveriesLocalFdr() {
    return Arrays.stream(table.localFdr()).anyMatch(Double::isFinite)
        ? BenjaminiHochberg.passing(table.localFdr(), Math.nextDown(LOCAL_FDR_CUT))
        : null;
  }

  private static double[] where(double[] z, Optional<DoubleUnaryOperator> function) {
    DoubleUnaryOperator known = function.orElse(value -> Double.NaN);
    return Indices.each(z.length, i -> Double.isNaN(z[i]) ? Double.NaN : known.applyAsDouble(z[i]));
  }

  private static List<String> cautions(
      int genes, Optional<EmpiricalNull> fit, Optional<LocalFdr> local) {
    if (fit.isEmpty()) {
      String why =
          genes < EmpiricalNull.FEWEST_GENES
              ? "it needs at least " + EmpiricalNull.FEWEST_GENES + " genes."
              : "the centre of the z-values is not bell-shaped.";
      return List.of("No empirical null was fitted: " + why);
    }
    EmpiricalNull law = fit.get();
    List<String> cautions = new ArrayList<>();
    if (law.misshapen()) {
      cautions.add(POOR_FIT + ": the centre of the z-values does not follow a normal curve.");
    }
    if (law.tooManyNull()) {
      String share = Words.fixed(law.p0(), 2);
      cautions.add(POOR_FIT + ": it puts the share of null genes at " + share + ", above 1.");
    } else if (law.tooFewNull()) {
      String share = Words.percent(law.p0());
      cautions.add(
          POOR_FIT + ": it assumes that at least 90% of genes are null, and finds " + share + ".");
    }
    if (local.isEmpty()) {
      cautions.add("No local fdr is given: no smooth density could be fitted to the z-values.");
    } else if (local.get().misfit() > 1.5) {
      cautions.add("The local fdr is rough: its smooth density fits the z-values poorly.");
    }
    if (law.sigma() > 1 + 2 * law.sigmaSe()) {
      cautions.add(
          "Many true effects widen the empirical null too, so its width alone does not show"
              + " dependence, and its gene list may be too short.");
    }
    if (law.sigma() < 0.9 && law.sigma() < 1 - 2 * law.sigmaSe()) {
      cautions.add(
          "The empirical null is narrower than theory, which an effect that is not in the model"
              + " causes. Its gene list is then far too long; do not use it.");
    }
    return cautions;
  }
}
