package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.permtest.order.CurveStatistic;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.jspecify.annotations.Nullable;

/** Proposes the patterns along the run: a drift, a block, or neighbours that are alike. */
final class RunCauses {
  private RunCauses() {}

  /** Whatever follows the run looks like such a pattern, so only what remains without it counts. */
  static List<Cause> of(Causes given) {
    Clues clues = given.clues();
    List<Cause> own = new ArrayList<>();
    for (int i = 0; i < clues.spectra().scopes().size() && clues.testable(); i++) {
      clearest(clues, clues.spectra().scopes().get(i).scope(), clues.tests().scopes().get(i))
          .ifPresent(cause -> add(cause, own, clues.design().groups()));
    }
    Causes removed = given.in(Kind.Role.TERM, Kind.Role.ALONG_RUN);
    int[] aside = given.aside();
    boolean recorded = removed.all().stream().allMatch(cause -> cause.kind() == Kind.BATCH);
    ScopeTests after =
        own.isEmpty()
            ? null
            : aside.length == 0 && recorded
                ? clues.tests().without(removed.all().size()).orElse(null)
                : clues.again().alongRun(aside, removed.terms());
    if (after == null) {
      return own;
    }
    IntPredicate isAside = i -> Arrays.binarySearch(aside, i) >= 0;
    Predicate<int[]> allAside = some -> some.length > 0 && Arrays.stream(some).allMatch(isAside);
    boolean setAside = own.stream().map(Cause::samples).anyMatch(allAside);
    if (removed.all().isEmpty() && !setAside) {
      // Fewer samples have less power, so a clear pattern in other samples must be wholly gone.
      // But wrong labels put the whole difference of two groups into the residuals.
      boolean clear =
          !given.has(Kind.MISLABELLED)
              && own.stream().anyMatch(cause -> cause.p() <= Thresholds.CLEAR);
      double bar = Math.max(clues.level(), clear ? PermutationTests.HIGHEST_LEVEL : 0);
      return after.adjustedAlongRun() > bar ? List.of() : own;
    }
    // A guessed set may be a drift's own step, so one that remains keeps its groups' slopes.
    List<Cause> drifts = own.stream().filter(cause -> cause.kind() == Kind.DRIFT).toList();
    return !recorded && !drifts.isEmpty() && after.adjusted(TestName.Pattern.DRIFT) <= clues.level()
        ? drifts
        : clearest(clues, clues.spectra().pooled().scope(), after).stream().toList();
  }

  /**
   * A drift also makes blocks and neighbours alike, so each scope names only its clearest pattern.
   */
  private static Optional<Cause> clearest(Clues clues, Scope scope, ScopeTests tests) {
    Design design = clues.design();
    FindingText text = new FindingText(design);
    double drift = tests.adjusted(TestName.Pattern.DRIFT);
    double block = tests.adjusted(TestName.Pattern.BLOCK);
    double neighbours = tests.adjusted(TestName.Pattern.NEIGHBOURS);
    double curve = tests.adjusted(TestName.Pattern.CURVE);
    Block stretch = tests.block();
    int[] closest = stretch == null ? new int[0] : stretch.samples();
    String group = scope.group();
    // Where both are significant, the pattern that holds more of the variance is the real one.
    if (stretch != null
        && block <= clues.level()
        && (drift > clues.level() || stretch.share() > tests.drift().share())) {
      Cause cause = Cause.of(Kind.BLOCK, text.block(closest, group, block), block);
      return Optional.of(cause.naming(closest).with(marking(design, closest), group));
    } else if (drift <= clues.level()) {
      String trend = text.trend(scope, tests.drift().wholeChange(), drift);
      return Optional.of(Cause.of(Kind.DRIFT, trend, drift).with(slopes(design, group), group));
    } else if (neighbours <= clues.level()) {
      Cause cause =
          Cause.of(Kind.NEIGHBOURS, text.neighbours(closest, group, neighbours), neighbours);
      return Optional.of(cause.naming(closest).with(marking(design, closest), group));
    }
    return curve > clues.level()
        ? Optional.empty()
        : Optional.of(
            Cause.of(Kind.CURVE, DriftText.of(null, false, curve), curve)
                .with(DriftFit.terms(curveName(design), CurveStatistic.columns(design)), null));
  }

  private static void add(Cause cause, List<Cause> causes, @Nullable Factor groups) {
    if (cause.group() == null
        && cause.kind() == Kind.BLOCK
        && causes.stream().noneMatch(found -> found.names(cause.samples()))) {
      // One batch that cuts across groups is one cause.
      causes.removeIf(found -> found.samples().length > 0 && cause.names(found.samples()));
    }
    if (cause.group() != null || !repeats(cause, causes, groups)) {
      causes.add(cause);
    }
  }

  /** Whether the pooled scope only finds again what a group showed. */
  private static boolean repeats(Cause pooled, List<Cause> inGroups, @Nullable Factor groups) {
    if (groups == null || pooled.kind() != Kind.BLOCK) {
      String word = pooled.kind().word();
      return inGroups.stream()
          .anyMatch(found -> pooled.kind() == Kind.NEIGHBOURS || found.kind().word().equals(word));
    }
    BiPredicate<Cause, Integer> shows =
        (found, sample) ->
            groups.label(sample).equals(found.group())
                && (found.kind() == Kind.DRIFT || found.names(sample));
    return Arrays.stream(pooled.samples())
        .allMatch(sample -> inGroups.stream().anyMatch(found -> shows.test(found, sample)));
  }

  static List<Factor> marking(Design design, int[] block) {
    String name = design.unused(CauseModel.BLOCK);
    Factor sides = Factor.marking(name, design.size(), block, "outside", "inside");
    return block.length == 0 ? List.of() : List.of(sides);
  }

  static String curveName(Design design) {
    return design.unused("drift");
  }

  static Covariate line(Design design) {
    return new Covariate(
        design.unused("run_order"), Indices.map(design.places(), place -> place + 1));
  }

  /**
   * Groups may drift in different genes. A group's own slope is centred, and so leaves the contrast
   * alone.
   */
  private static List<Covariate> slopes(Design design, @Nullable String group) {
    Covariate line = line(design);
    if (group == null) {
      return List.of(line);
    }
    Factor groups = design.groupTerm();
    double[] own = new ResidualSpace(groups.codes()).residuals(line.values());
    Arrays.setAll(own, sample -> groups.label(sample).equals(group) ? own[sample] : 0);
    return List.of(line, new Covariate(design.unused("run_order_" + group), own));
  }
}
