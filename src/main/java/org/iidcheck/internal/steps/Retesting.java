package org.iidcheck.internal.steps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Measures a study again for the loop of causes, and each thing only once. */
final class Retesting implements Clues.Retests {
  /** With more samples, cross-validation sees any curve that matters, and the tests cost much. */
  private static final int MOST_TO_WIDEN = 300;

  private final StepContext context;
  private final PermutationTests tests;
  private final Draws draws;
  private final Study study;
  private final Spectra spectra;
  private final Map<List<String>, List<Screened>> screens = new HashMap<>();
  private final Map<String, ScopeTests> alongRun = new HashMap<>();
  private final Map<String, SampleChecks> checks = new HashMap<>();
  @Nullable ScopeTests withoutNamed;
  @Nullable ScopeTests withoutHidden;

  Retesting(StepContext context, Study study, Spectra spectra, PermutationTests tests) {
    this.context = context;
    this.tests = tests;
    this.draws = PermtestStep.draws(context.options());
    this.study = study;
    this.spectra = spectra;
  }

  @Override
  public List<Screened> screen(List<Term> terms) {
    return screens.computeIfAbsent(
        Terms.names(terms), unused -> tests.screenBeside(spectra, terms, draws, context.workers()));
  }

  @Override
  public @Nullable Clues declaring(Factor subject, Clues first) {
    Design design = study.design().with(List.of(), subject);
    if (!PermutationTests.possible(design)) {
      return null;
    }
    Workers workers = context.workers();
    Study declared = Records.with(Study.class, study, "design", design);
    Spectra again =
        Spectra.standardizing(
            Records.with(Study.class, context.scoredStudy(), "design", design), false, workers);
    PermutationTests retested = PermtestStep.test(again, context);
    SampleChecks checked = SampleChecks.of(declared, workers);
    Ties ties = new Ties(design, first.contrast());
    HiddenBatches hidden = HiddenBatches.of(declared, checked, context.seed(), workers);
    Retesting next = new Retesting(context, declared, again, retested);
    return new Clues(again, retested, ties, first.level(), checked, first.pairs(), hidden, next);
  }

  @Override
  public ScopeTests alongRun(int[] aside, List<Term> terms) {
    ScopeTests left =
        alongRun.computeIfAbsent(
            Json.of(new Asked(aside, Terms.of(terms))), unused -> test(aside, terms, draws));
    if (study.design().batches().containsAll(terms)) {
      withoutNamed = left;
    } else {
      withoutHidden = left;
    }
    return left;
  }

  /** As text it is a key by its content, which its arrays are not. */
  public record Asked(int[] aside, @Nullable Terms terms) {}

  private ScopeTests test(int[] aside, List<Term> terms, Draws drawn) {
    return tests.alongRun(spectra, aside, terms, drawn, context.workers());
  }

  @Override
  public SampleChecks beside(List<Factor> sets) {
    Design design = study.design();
    Factor cells = Factor.cells("", sets, design.size());
    Study beside = study.with(design.with(List.of(cells), design.subject()));
    return checks.computeIfAbsent(
        Arrays.toString(cells.codes()), unused -> SampleChecks.of(beside, context.workers()));
  }

  @Override
  public @Nullable DriftFit shape(DriftChoice.Found found) {
    // A curve is judged by an unadjusted p, which an early stop would leave unsettled.
    Draws all = Draws.all(draws.count(), draws.seed());
    double level = context.options().get(OptionCatalog.LEVEL);
    boolean small = study.design().size() <= MOST_TO_WIDEN;
    Predicate<List<Term>> remains =
        terms -> small && test(new int[0], terms, all).suggestsCurve(level);
    return DriftChoice.of(study, found, remains, context.workers());
  }
}
