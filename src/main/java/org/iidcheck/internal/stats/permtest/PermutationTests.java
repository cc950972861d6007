package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.permtest.scope.Layout;
import org.iidcheck.internal.stats.permtest.scope.ScopeModel;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.standardize.PlainMeasures;
import org.iidcheck.internal.stats.standardize.PoolLikeness;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Every test for drift, blocks and batches in every scope, and their combination.
 *
 * @param p the combined p-value
 * @param orders how many were used, the observed one included
 * @param distinctOrders how many the design allows; infinite past the range of a double
 * @param afterBatches the tests along the run once more: without the clearest batch, without the
 *     two clearest, and so on
 * @param screen of the sheet's other columns, and then of the samples' own measures
 * @param pools null if there are none, or too few to test
 */
public record PermutationTests(
    @Stored("p") double p,
    @Stored("orders") int orders,
    @Stored("distinct_orders") double distinctOrders,
    @Stored("exhaustive") boolean exhaustive,
    @Stored("catalog") BlockCatalog catalog,
    @Stored("scopes") List<ScopeTests> scopes,
    @Stored("questions") List<Question> questions,
    @Stored("after_batches") List<ScopeTests> afterBatches,
    @Stored("screen") List<Screened> screen,
    @Stored("pools") @Nullable List<Tested> pools) {
  /** This step does not know the level, so it prepares for any up to this one. */
  public static final double HIGHEST_LEVEL = 0.25;

  /** A test needs this many draws within the level, or it could hardly ever reject. */
  public static final int DRAWS_WITHIN_LEVEL = 5;

  /** About as many as two groups and their pool have. */
  private static final int TESTS_IN_A_FAMILY = 25;

  public static PermutationTests of(
      Spectra spectra, BlockCatalog catalog, Draws draws, Workers workers) {
    Design design = spectra.design();
    List<ScopeModel> pooled =
        pooledModels(spectra, new int[0], List.of(), design.batches(), catalog, workers);
    List<ScopeModel> groups = new ArrayList<>();
    for (Spectrum spectrum : spectra.scopes().subList(0, spectra.scopes().size() - 1)) {
      Layout layout = Layout.ofSamples(design, spectrum.scope().samples(), List.of());
      groups.add(ScopeModel.of(spectrum, layout, design.batches(), catalog, workers));
    }

    PlainMeasures plain =
        Objects.requireNonNullElse(spectra.plain(), new PlainMeasures(List.of(), null));
    PoolLikeness likeness = plain.pools();
    List<Tested> pools =
        likeness == null ? List.of() : new PoolTests(likeness, draws, workers).all(design);
    PermutationTests tests = examine(groups, pooled, pools, draws);
    List<ScopeTests> after = new ArrayList<>();
    if (tests.scopes.stream().anyMatch(scope -> scope.adjustedAlongRun() <= HIGHEST_LEVEL)) {
      List<Factor> suspects = tests.batchesFound(design, HIGHEST_LEVEL);
      for (int count = 1; count <= suspects.size(); count++) {
        after.add(tests.alongRun(spectra, new int[0], suspects.subList(0, count), draws, workers));
      }
    }
    return new PermutationTests(
        tests.p,
        tests.orders,
        tests.distinctOrders,
        tests.exhaustive,
        catalog,
        tests.scopes.stream().map(scope -> scope.sized(plain.batches())).toList(),
        tests.questions,
        after,
        Lists.join(
            Screened.of(Terms.all(design.others()), pooled, draws),
            Screened.of(Terms.all(spectra.origin().measures()), pooled, draws)),
        tests.pools);
  }

  /**
   * The pooled tests along the run once more, without some samples, which ascend, and some terms'
   * effect.
   */
  public ScopeTests alongRun(
      Spectra spectra, int[] leftOut, List<? extends Term> removed, Draws draws, Workers workers) {
    List<ScopeModel> rest = pooledModels(spectra, leftOut, removed, List.of(), catalog, workers);
    // If that uses up the samples, nothing can remain.
    return rest.isEmpty()
        ? pooled().with(test -> test.adjustedTo(1))
        : examine(List.of(), rest, ofPools(), draws).pooled();
  }

  /** The screen of the sheet's other columns once more, without some terms' effect. */
  public List<Screened> screenBeside(
      Spectra spectra, List<Term> removed, Draws draws, Workers workers) {
    return Screened.of(
        Terms.all(spectra.design().others()),
        pooledModels(spectra, new int[0], removed, List.of(), catalog, workers),
        draws);
  }

  /** One model or, where subjects are the replicates, one between subjects and one within them. */
  private static List<ScopeModel> pooledModels(
      Spectra spectra,
      int[] leftOut,
      List<? extends Term> removed,
      List<Factor> tested,
      BlockCatalog catalog,
      Workers workers) {
    Design design = spectra.design();
    int[] samples =
        Indices.filter(
            spectra.pooled().scope().samples(), sample -> Arrays.binarySearch(leftOut, sample) < 0);
    return Layout.all(design, samples, Terms.unknownApart(removed))
        .map(layout -> ScopeModel.of(spectra.pooled(), layout, tested, catalog, workers))
        .toList();
  }

  /** Whether a design leaves anything to test, between its subjects or within them. */
  public static boolean possible(Design design) {
    return Layout.all(design, design.runOrder(), List.of()).findAny().isPresent();
  }

  /**
   * Whether a design with more terms can be tested on a spectrum that was made without them.
   * Standardizing again would double the cost of a large study, and exact orders keep the tests
   * exact without it.
   */
  public static boolean canReuse(Spectra spectra, Design design) {
    return Objects.equals(design.subject(), spectra.design().subject())
        && Layout.ofSamples(design, design.runOrder(), List.of()).large()
        && Layout.all(design, design.runOrder(), List.of()).allMatch(Layout::exact);
  }

  /** Divides the level among the pools and the weights of all layouts' plans (Bonferroni). */
  private static PermutationTests examine(
      List<ScopeModel> groups, List<ScopeModel> pooled, List<Tested> pools, Draws draws) {
    List<TestPlan> plans = pooled.stream().map(scope -> TestPlan.of(scope, draws)).toList();
    Permutations permutations = plans.get(0).nulls().permutations();
    Family.Outcome first = plans.get(0).run(groups);
    List<ScopeTests> scopes = first.scopes();
    int orders = first.orders();
    boolean exhaustive = permutations.exhaustive();
    if (plans.size() > 1 && plans.get(1).weight() > 0) {
      ScopeTests between =
          plans.get(0).weight() > 0 ? scopes.get(0) : scopes.get(0).with(Tested::setAside);
      Family.Outcome within = plans.get(1).run(List.of());
      scopes = List.of(between.andWithinSubjects(within.scopes().get(0)));
      if (within.orders() < plans.get(1).nulls().permutations().count()) {
        orders = within.orders();
        exhaustive = false;
      }
    }
    double parts =
        Math.max(1, plans.stream().mapToInt(TestPlan::weight).sum())
            / (pools.isEmpty() ? 1 : 1 - PoolTests.WEIGHT);
    List<ScopeTests> adjusted =
        scopes.stream()
            .map(scope -> scope.with(test -> test.adjustedTo(parts * test.pAdjusted())))
            .toList();

    return new PermutationTests(
        Stream.concat(adjusted.stream().flatMap(scope -> scope.tests().stream()), pools.stream())
            .mapToDouble(Tested::pAdjusted)
            .min()
            .orElseThrow(),
        orders,
        permutations.distinct(),
        exhaustive,
        pooled.get(0).catalog(),
        adjusted,
        Question.all(
            Terms.names(pooled.get(0).layout().design().batches()),
            (topic, column) ->
                plans.stream()
                    .mapToDouble(plan -> parts * plan.leastP(topic, column))
                    .reduce(1, Math::min)),
        List.of(),
        List.of(),
        pools.isEmpty() ? null : pools);
  }

  /** Whether they stopped before this many draws, since their p-values were settled. */
  public boolean stoppedBefore(int draws) {
    return !exhaustive && orders <= draws;
  }

  /**
   * The adjusted p that even an overwhelming effect may get, if few random orders were asked for.
   */
  public double resolution() {
    return exhaustive ? 0 : (double) TESTS_IN_A_FAMILY / orders;
  }

  public List<Tested> ofPools() {
    return Objects.requireNonNullElse(pools, List.of());
  }

  /** The adjusted p of one of the pools' tests; empty if it was not made. */
  public OptionalDouble inPools(String key) {
    return ofPools().stream()
        .filter(test -> test.key().equals(key))
        .mapToDouble(Tested::pAdjusted)
        .findFirst();
  }

  /** The least p-value that the tests can give. */
  public double leastP() {
    return questions.stream().mapToDouble(Question::leastP).min().orElse(1);
  }

  public ScopeTests pooled() {
    return scopes.get(scopes.size() - 1);
  }

  /** The kind of the combined p-value: the least exact among the tests that count. */
  public Reference kind() {
    return scopes.stream()
        .flatMap(scope -> scope.tests().stream())
        .filter(Tested::decides)
        .map(Tested::reference)
        .max(Comparator.naturalOrder())
        .orElse(Reference.EXACT);
  }

  /**
   * The least adjusted p of a batch column's tests in any scope, or in the pools; NaN if it has
   * none.
   */
  public double adjustedOfBatch(String column) {
    return DoubleStream.concat(
            scopes.stream().flatMapToDouble(scope -> scope.adjustedOfBatch(column).stream()),
            inPools(PoolTests.BATCH.key(column)).stream())
        .min()
        .orElse(Double.NaN);
  }

  /** The batch columns that are significant, the clearest first. */
  public List<Factor> batchesFound(Design design, double level) {
    return design.batches().stream()
        .filter(batch -> adjustedOfBatch(batch.name()) <= level)
        .sorted(Comparator.comparingDouble(batch -> adjustedOfBatch(batch.name())))
        .toList();
  }

  /**
   * The pooled tests along the run without the {@code count} clearest batches; empty if they were
   * not run.
   */
  public Optional<ScopeTests> without(int count) {
    return count == 0 || afterBatches.isEmpty()
        ? Optional.empty()
        : Optional.of(afterBatches.get(Math.min(count, afterBatches.size()) - 1));
  }
}
