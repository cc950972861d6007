package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.math.Tails;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Judges confounding: for the model's contrast or, without one, for the two groups that suffer
 * most.
 */
public final class Ties {
  /**
   * From here on, allowing for a term costs the comparison 70% of its precision. A lane that is the
   * group in 11 samples of 12 reaches it.
   */
  private static final double NEARLY = 3.4;

  private static final int MOST_FOR_CHANCE = 40;
  private static final int SHUFFLES = 1000;

  private static final Comparator<Confounding> GRAVITY =
      Comparator.comparing((Confounding tie) -> tie.kind() != Confounding.Kind.NESTED)
          .thenComparingDouble(Confounding::inflation);

  private final Design design;
  private final @Nullable Contrast asked;
  private final Factor groups;
  private final Covariate places;
  private final Covariate values;

  /** Each comparison, and what a replicate is in it. */
  private final Map<Contrast, Replication> comparisons = new LinkedHashMap<>();

  /** Many groups make many contrasts, and each is judged against every column. */
  private final Map<List<Object>, Double> variances = new HashMap<>();

  private final Map<Boolean, List<Confounding>> judged = new HashMap<>();

  public Ties(Design design, @Nullable Contrast asked) {
    this.design = design;
    this.asked = asked;
    this.groups = design.groupTerm();
    this.places =
        new Covariate(Objects.requireNonNullElse(design.orderColumn(), ""), design.places());
    this.values =
        new Covariate(
            places.name(), Objects.requireNonNullElse(design.orderValues(), places.values()));

    List<String> levels = Indices.pick(groups.levels(), groups.levelsWith(2));
    for (Contrast contrast : asked != null ? List.of(asked) : Contrast.among(levels)) {
      comparisons.put(contrast, StudyModel.of(design, contrast).replications().get(0));
    }
  }

  public @Nullable Contrast asked() {
    return asked;
  }

  /** Of the batches, and the run order if it was given. */
  public List<Confounding> recorded() {
    return all(design.orderColumn() != null);
  }

  /** Whether the samples' order is tied to the groups, whether or not it was given. */
  public boolean inOrderOfGroups() {
    return all(true).stream().anyMatch(Confounding::ofOrder);
  }

  /**
   * Whether samples of one group stand side by side, as in a file that is sorted by tissue and then
   * by group: more often than chance has it (Wald and Wolfowitz's runs test, at 5%), and over a
   * third of the way from chance to sorted.
   */
  public boolean inRunsOfGroups() {
    int[] along = Indices.pick(groups.codes(), design.runOrder());
    double n = along.length;
    double squares = 0;
    double cubes = 0;
    for (int[] group : groups.split(Indices.upTo(along.length))) {
      squares += Math.pow(group.length, 2);
      cubes += Math.pow(group.length, 3);
    }
    int together = Indices.where(along.length - 1, i -> along[i] == along[i + 1]).length;
    double variance =
        (squares * (squares + n * (n + 1)) - 2 * n * cubes - n * n * n) / (n * n * (n - 1));
    double chance = squares / n - 1;
    double sorted = n - groups.levelsPresent();
    return together - chance
        > Math.max(Tails.normalQuantile(0.05) * Math.sqrt(variance), (sorted - chance) / 3);
  }

  /** Of one column by itself. */
  public Optional<Confounding> of(Term term) {
    return worst(contrast -> alone(term, contrast));
  }

  /** Whether some terms together are nearly the contrast. */
  public boolean nearly(List<Term> terms) {
    return comparisons.keySet().stream().anyMatch(contrast -> inflation(terms, contrast) >= NEARLY);
  }

  /** Whether the column, dealt out at random, would be tied at most once in a hundred times. */
  public boolean beyondChance(Term column) {
    if (design.size() > MOST_FOR_CHANCE) {
      return true;
    }
    int tied = 0;
    for (int k = 0; k < SHUFFLES && tied <= SHUFFLES / 100; k++) {
      int[] order = Indices.upTo(design.size());
      ArraySampler.shuffle(RandomStreams.DIRECTIONS.open(0, k), order);
      tied += of(column.on(order)).isPresent() ? 1 : 0;
    }
    return tied <= SHUFFLES / 100;
  }

  /** Of a drift's columns, together with the recorded batches among some added terms. */
  public Optional<Confounding> ofDrift(List<Term> added, List<Term> columns) {
    List<Term> terms =
        Lists.join(design.batches().stream().filter(added::contains).toList(), columns);
    return worst(
        contrast -> {
          double times = inflation(terms, contrast);
          return times >= NEARLY
              ? Optional.of(
                  tie(Confounding.Kind.WITH_DRIFT, List.of(places), true, contrast, times))
              : Optional.empty();
        });
  }

  /** Whether a batch is unknown for a whole group, so that its tie cannot be judged. */
  public boolean unknown(Factor batch) {
    return comparisons.keySet().stream().anyMatch(contrast -> !judgeable(batch, contrast));
  }

  private List<Confounding> all(boolean withOrder) {
    return judged.computeIfAbsent(withOrder, this::judgeAll);
  }

  private List<Confounding> judgeAll(boolean withOrder) {
    List<Confounding> ties = new ArrayList<>();
    design.batches().forEach(batch -> of(batch).ifPresent(ties::add));
    if (withOrder) {
      worst(this::ofOrder).ifPresent(ties::add);
    }
    if (ties.stream().allMatch(tie -> tie.kind() == Confounding.Kind.NESTED)) {
      worst(contrast -> together(contrast, withOrder)).ifPresent(ties::add);
    }
    return ties;
  }

  private Optional<Confounding> worst(Function<Contrast, Optional<Confounding>> judge) {
    return comparisons.keySet().stream().map(judge).flatMap(Optional::stream).max(GRAVITY);
  }

  private boolean judgeable(Factor batch, Contrast contrast) {
    return Double.isFinite(baseline(contrast, contrast.covariates(design), List.of(batch)));
  }

  /** A label that no two replicates share makes no batch. */
  private boolean isBatch(Factor batch, Contrast contrast) {
    return judgeable(batch, contrast) && replication(contrast).share(batch);
  }

  private Replication replication(Contrast contrast) {
    return Objects.requireNonNull(comparisons.get(contrast));
  }

  private Optional<Confounding> alone(Term term, Contrast contrast) {
    return term instanceof Factor batch && !isBatch(batch, contrast)
        ? Optional.empty()
        : judge(List.of(term), false, contrast);
  }

  /**
   * The order counts both by rank and by value: ranks miss a long pause between the groups, and one
   * stray date would rule the values.
   */
  private Optional<Confounding> ofOrder(Contrast contrast) {
    Optional<Confounding> tied =
        Stream.of(places, values)
            .flatMap(order -> judge(List.of(order), true, contrast).stream())
            .max(GRAVITY);
    double inflation =
        tied.map(Confounding::inflation).orElseGet(() -> inflation(List.of(places), contrast));
    return inTurn(contrast) && Double.isFinite(inflation)
        ? Optional.of(tie(Confounding.Kind.IN_TURN, List.of(places), true, contrast, inflation))
        : tied;
  }

  /** The fewest columns that are the groups together, where none is by itself. */
  private Optional<Confounding> together(Contrast contrast, boolean withOrder) {
    List<Factor> untied = new ArrayList<>(design.batches());
    untied.removeIf(batch -> !isBatch(batch, contrast) || alone(batch, contrast).isPresent());
    untied.sort(Comparator.comparing(Factor::name));
    List<Term> terms = Lists.join(untied, withOrder ? List.of(places) : List.of());
    if (terms.size() < 2 || !(inflation(terms, contrast) >= NEARLY)) {
      return Optional.empty();
    }
    List<Term> needed = Terms.needed(terms, some -> inflation(some, contrast) >= NEARLY);
    return judge(needed, needed.contains(places), contrast);
  }

  private Optional<Confounding> judge(List<Term> terms, boolean ofOrder, Contrast contrast) {
    double inflation = inflation(terms, contrast);
    if (!(inflation >= NEARLY)) {
      return Optional.empty();
    }
    Confounding.Kind kind =
        Double.isFinite(inflation)
            ? Confounding.Kind.NEARLY
            : terms.size() == 1 && terms.get(0) instanceof Factor batch && nested(batch, contrast)
                ? Confounding.Kind.NESTED
                : Confounding.Kind.WHOLLY;
    return Optional.of(tie(kind, terms, ofOrder, contrast, inflation));
  }

  private Confounding tie(
      Confounding.Kind kind, List<Term> terms, boolean ofOrder, Contrast contrast, double times) {
    int[] known = contrast.among(groups, Terms.known(terms, design.size()));
    return new Confounding(kind, Terms.names(terms), ofOrder, contrast, times, known);
  }

  private boolean nested(Factor batch, Contrast contrast) {
    int[] known = contrast.among(groups, Terms.known(List.of(batch), design.size()));
    Factor conditions = contrast.conditions(design);
    return conditions.constantWithin(batch.split(known))
        && Arrays.stream(conditions.split(known))
            .allMatch(condition -> batch.on(condition).levelsPresent() > 1);
  }

  /**
   * Whether a step at one point of the run, between whole conditions, would pass for the contrast.
   */
  private boolean inTurn(Contrast contrast) {
    int[] compared = contrast.samples(design);
    List<double[]> spans =
        Arrays.stream(contrast.conditions(design).split(compared))
            .map(condition -> Sorted.copyOf(Indices.pick(places.values(), condition)))
            .toList();
    return spans.stream().allMatch(span -> span.length > 1)
        && spans.stream()
            .mapToDouble(span -> span[span.length - 1])
            .filter(
                end ->
                    spans.stream().allMatch(span -> span[0] > end || span[span.length - 1] <= end))
            .mapToObj(end -> Indices.where(design.size(), i -> places.values()[i] > end))
            .map(later -> Factor.marking("", design.size(), later, "before", "after"))
            .map(step -> Lists.join(contrast.covariates(design), List.of(step)))
            .anyMatch(
                terms ->
                    !ContrastModel.of(Units.single(compared), groups, contrast, terms).estimable());
  }

  /** Among the samples whose labels are known; NaN if those cannot be compared anyway. */
  private double inflation(List<Term> terms, Contrast contrast) {
    List<Term> own = StudyModel.of(design, contrast).terms(replication(contrast));
    return variance(contrast, Lists.join(own, terms), terms) / baseline(contrast, own, terms);
  }

  private double baseline(Contrast contrast, List<Term> fitted, List<Term> known) {
    List<Factor> gapped =
        Terms.only(Factor.class, known).stream()
            .filter(labels -> labels.members(Factor.UNLABELLED).length > 0)
            .toList();
    return variances.computeIfAbsent(
        List.of(contrast, fitted, gapped), unused -> variance(contrast, fitted, known));
  }

  /**
   * Of the contrast's estimate among the samples whose labels are known; infinite if it has none.
   */
  private double variance(Contrast contrast, List<Term> fitted, List<Term> known) {
    int[][] samples = Units.single(Terms.known(known, design.size()));
    ContrastModel model = ContrastModel.of(samples, groups, contrast, fitted);
    return 1 / Math.pow(Basis.dot(model.space().unit(model.target()), model.target()), 2);
  }

  /** The share of a term that the groups explain: R² for a number, and Cramér's V² for labels. */
  public double strength(Term term) {
    ResidualSpace centred = ResidualSpace.ofMean(design.size());
    List<double[]> own = centred.spanOf(term.columns()).vectors();
    Basis between = centred.spanOf(groups.columns());
    double shared = own.stream().mapToDouble(between::squaresOf).sum();
    return shared / Math.max(1, Math.min(own.size(), between.size()));
  }
}
