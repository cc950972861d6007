package org.iidcheck.internal.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.DriftShaping;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Question;
import org.iidcheck.internal.stats.permtest.Reference;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.permtest.Tested;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Remedy;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Judge;
import org.iidcheck.internal.verdict.Recommendation;
import org.iidcheck.internal.verdict.RecordedOptions;
import org.iidcheck.internal.verdict.Repair;
import org.jspecify.annotations.Nullable;

/**
 * Brings what files of formats 1 to 3 hold up to date. No other class knows how the formats differ.
 */
final class Migration {
  /** What records had no need to say, since it could not be otherwise. */
  private static final Map<Class<?>, Map<String, ?>> DEFAULTS =
      Map.ofEntries(
          Map.entry(Tested.class, Map.of("reference", Reference.EXACT, "decides", true)),
          Map.entry(Screened.class, Map.of("like_subjects", false)),
          Map.entry(RecordedOptions.class, Map.of("folds", 5)),
          Map.entry(SampleChecks.class, Map.of("ids_reused", false, "mixtures", List.of())),
          Map.entry(Doubt.class, Map.of("leaning", false)),
          Map.entry(Calibration.class, Map.of("recipe", BlockNull.FULL)),
          Map.entry(Remedy.class, Map.of("left_out", List.of())));

  private Migration() {}

  /** Until format 4, report did without these files. */
  static boolean mayLack(FileKind<?> kind, int format) {
    return format < 4 && List.of(SampleChecks.class, Repair.class).contains(kind.type());
  }

  /** Adds what a record of an earlier format lacks to its values, which stand under their names. */
  static void complete(Class<?> type, Map<String, Object> values) {
    DEFAULTS.getOrDefault(type, Map.of()).forEach(values::putIfAbsent);
    Map<String, ?> defaults = Map.of();
    if (type == Origin.class) {
      defaults = Map.of("trend", "logcpm".equals(values.get("transform")));
    } else if (type == PermutationTests.class) {
      defaults =
          Map.of("after_batches", List.of(), "screen", List.of(), "questions", questions(values));
    } else if (type == SampleChecks.class && values.get("pair_scores") instanceof double[] scores) {
      SampleChecks none = SampleChecks.none(scores.length);
      defaults = Map.of("block_of", none.blockOf(), "mixture_shares", none.mixtureShares());
    } else if (values.get("libraries") instanceof Libraries libraries
        && values.get("origin") instanceof Origin origin
        && origin.depths() == null) {
      values.put("origin", withDepths(origin, libraries));
    }
    defaults.forEach(values::putIfAbsent);
  }

  /** Format 1 had no plan: all of its tests shared their orders. */
  private static List<Question> questions(Map<String, Object> tests) {
    List<?> scopes = (List<?>) Objects.requireNonNull(tests.get("scopes"));
    ScopeTests pooled = (ScopeTests) scopes.get(scopes.size() - 1);
    double least =
        Math.max(
            1.0 / (Integer) Objects.requireNonNull(tests.get("orders")),
            PermutationTests.DRAWS_WITHIN_LEVEL
                / (Double) Objects.requireNonNull(tests.get("distinct_orders")));
    return Question.all(
        pooled.batches().stream().map(BatchEffect::column).toList(),
        (topic, column) ->
            column != null && pooled.adjustedOfBatch(column).isEmpty() ? 1 : Math.min(1, least));
  }

  /** Counts had only their libraries, and lines of R that went on to the logarithm. */
  private static Origin withDepths(Origin origin, Libraries libraries) {
    Depths depths = Depths.of(libraries, Indices.ones(libraries.sizes().length), false);
    Origin deep = Records.with(Origin.class, origin, "depths", depths);
    Replay replay = origin.replay();
    if (replay == null) {
      return deep;
    }
    List<String> lines =
        replay.lines().stream().filter(line -> !line.startsWith("prior <-")).toList();
    return Records.with(
        Origin.class, deep, "replay", Records.with(Replay.class, replay, "lines", lines));
  }

  /**
   * Until format 4 no file held the decision, so it is made here, from what the repair had
   * measured.
   *
   * @param format of the repair's file; 0 if there is none
   */
  static Evidence decided(Evidence old, int format) {
    if (format >= 4) {
      return old;
    }
    Design design = old.design();
    Repair stored = old.find(Repair.class);
    SampleChecks checks =
        Objects.requireNonNullElse(old.find(SampleChecks.class), SampleChecks.none(design.size()));
    Clues clues =
        new Clues(
            old.spectra(),
            old.permutations(),
            new Ties(design, old.contrast()),
            old.parameters().level(),
            checks,
            old.pairTest(),
            stored == null ? null : stored.hidden(),
            new Measured(stored, checks, old.permutations().screen()));
    Causes causes = DriftShaping.of(Causes.find(clues)).causes();
    StudyModel model = causes.model();
    Repair measured =
        stored != null ? stored : Records.create(Repair.class, Map.of("remedy", model.remedy()));
    Repair repair = Judge.decide(causes, measured, old.parameters().permutations());
    // Format 3 had no copies, subjects or columns that no option names. Format 2 also took blank
    // labels for a level, counted repeats within pairs, and did not measure what remained.
    List<String> had = Terms.names(new StudyModel(design, null, repair.remedy()).additions());
    boolean stands =
        format == 3
            ? had.containsAll(Terms.names(model.addedUnits()))
                && causes.all().stream()
                    .filter(cause -> cause.kind() == Kind.COLUMN)
                    .allMatch(cause -> had.containsAll(cause.columns()))
            : (format == 2
                && Terms.names(model.additions()).equals(had)
                && model.leftOut().isEmpty()
                && model.samples().length == design.size()
                && model.replications().size() == 1
                && model.replications().stream().noneMatch(way -> way.paired() && way.averaged())
                && (repair.recheck() == null || repair.recheck().p() > clues.level()));
    if (!stands && model.contrast() != null && !causes.has(Kind.CONFOUNDED)) {
      Recommendation none = new Recommendation(Recommendation.Reason.OUTDATED, List.of(), null);
      Decision decision = Objects.requireNonNull(repair.decision());
      repair = repair.with(Records.with(Decision.class, decision, "list", none));
    }
    Map<String, Object> parts = new LinkedHashMap<>(old.parts());
    parts.put("sample_checks", checks);
    parts.put("repair", repair);
    return new Evidence(old.parameters(), parts);
  }

  /** Answers the loop from an earlier repair's file, if there is one. */
  private record Measured(@Nullable Repair repair, SampleChecks first, List<Screened> screened)
      implements Clues.Retests {
    @Override
    public @Nullable ScopeTests alongRun(int[] aside, List<Term> terms) {
      boolean hidden = terms.stream().anyMatch(term -> !term.name().startsWith("block"));
      return repair == null
          ? null
          : hidden && repair.runWithoutHidden() != null
              ? repair.runWithoutHidden()
              : aside.length > 0 ? repair.runWithoutNamed() : null;
    }

    @Override
    public List<Screened> screen(List<Term> terms) {
      return screened;
    }

    @Override
    public @Nullable Clues declaring(Factor subject, Clues clues) {
      return null;
    }

    @Override
    public SampleChecks beside(List<Factor> sets) {
      return Optional.ofNullable(repair)
          .map(Repair::hidden)
          .map(HiddenBatches::checks)
          .orElse(first);
    }

    @Override
    public @Nullable DriftFit shape(DriftChoice.Found found) {
      return repair == null ? null : repair.drift();
    }
  }
}
