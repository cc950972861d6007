package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.Stratification;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Which samples must stay together, and folds for cross-validation that keep them so.
 *
 * @param count null if there are no honest folds
 * @param note what they keep together, or why there are none
 * @param clusterOf with {@code foldOf}, numbered from 1
 */
public record Folds(
    @Nullable Integer count,
    int clusters,
    String note,
    @Records.Unlisted Factor clusterOf,
    @Records.Unlisted @Nullable Factor foldOf) {

  public static Folds of(Evidence evidence) {
    Design design = evidence.design();
    int n = design.size();
    Map<String, List<int[]>> bonds = bonds(evidence);
    int[] first = Units.joined(n, bonds.values().stream().flatMap(List::stream).toList());
    Factor clusters = numbered("cluster", Factor.codesOf(n, i -> first[i]));
    // By name and not by place, so that the order of the matrix's columns has no say.
    long seed = evidence.parameters().seed();
    double[] keys =
        Indices.each(n, i -> RandomStreams.FOLDS.key(seed, design.sampleIds().get(i).hashCode()));
    int[][] sets = clusters.split(Indices.sortedBy(keys));
    int count = Math.min(evidence.parameters().folds(), sets.length);
    Factor folds = numbered("fold", Stratification.of(sets, design.groupCodes(), count));
    Factor groups = design.groupTerm();
    IntPredicate inOneFold = level -> folds.on(groups.members(level)).levelsPresent() == 1;
    List<String> confined =
        Indices.pick(groups.levels(), Indices.where(groups.levels().size(), inOneFold));
    String kept = Words.list(List.copyOf(bonds.keySet()));
    String obstacle = obstacle(evidence, confined, count, kept);
    if (obstacle != null) {
      String note = "No folds would give an honest accuracy. " + obstacle;
      return new Folds(null, sets.length, note, clusters, null);
    }
    String note = "The " + count + " folds of samples.tsv ";
    note +=
        bonds.isEmpty()
            ? "are random, since no subjects, copies or batches were found that must stay together."
            : "keep together the samples of " + kept + ".";
    if (count < evidence.parameters().folds()) {
      note +=
          " There can be no more, since the samples form " + Words.count(count, "cluster") + ".";
    }
    if (!confined.isEmpty()) {
      note +=
          Words.fill(
              " All samples of '{}' lie in one fold, so no test can recognise them.", confined);
    }
    if (evidence.decision().has(Kind.DRIFT, Kind.CURVE, Kind.SHAPELESS, Kind.NEIGHBOURS)) {
      note +=
          " No folds allow for what was found along the run: where the groups follow the run order,"
              + " accuracy can still be too high.";
    }
    return new Folds(folds.levels().size(), sets.length, note, clusters, folds);
  }

  private static Factor numbered(String name, int[] codes) {
    int count = Arrays.stream(codes).max().orElseThrow() + 1;
    return new Factor(name, Lists.each(count, code -> Integer.toString(code + 1)), codes);
  }

  /** {@code confined} are the groups that lie in one fold. Null if nothing is in the way. */
  private static @Nullable String obstacle(
      Evidence evidence, List<String> confined, int count, String kept) {
    Contrast contrast = evidence.contrast();
    List<String> groups = evidence.design().groupTerm().levels();
    List<String> needed =
        contrast != null
            ? contrast.groups().stream().map(Contrast.Weight::name).toList()
            : groups.size() - confined.size() < 2 ? groups : List.of();
    List<String> lacking = confined.stream().filter(needed::contains).toList();
    if (evidence.decision().action() == Action.REDESIGN) {
      return "The study is confounded, so a classifier could learn how the samples were run in"
          + " place of their biology.";
    } else if (evidence.design().subject() == null && evidence.decision().has(Kind.SINGLE_CELLS)) {
      return "The cells of one donor must stay together. Name the donors with --subject.";
    } else if (evidence.decision().has(Kind.OVERCORRECTED)) {
      return "The matrix was corrected with all samples at once, so each fold knows of the others."
          + " Give the uncorrected matrix.";
    } else if (count < 2) {
      return "The samples of "
          + kept
          + " must stay together, and that joins them all. Test a classifier on new samples.";
    }
    return lacking.isEmpty()
        ? null
        : Words.fill(
            "{}'{}' would lie in one fold, and be tested without having been learned.",
            kept.isEmpty() ? "" : "The samples of " + kept + " must stay together. Then ",
            lacking);
  }

  /** The sets of samples that depend on each other, by what a sentence calls them. */
  private static Map<String, List<int[]>> bonds(Evidence evidence) {
    Design design = evidence.design();
    Decision decision = evidence.decision();
    List<String> recorded = Terms.names(design.batches());
    Predicate<Term> handling =
        term -> recorded.contains(term.name()) || ColumnName.of(term.name()).technical();
    List<Term> whole = new ArrayList<>(Stream.ofNullable(design.subject()).toList());
    design.adjustments().stream().filter(handling).forEach(whole::add);
    Lists.join(design.batches(), Terms.all(design.others())).stream()
        .filter(term -> decision.tieOf(term.name()).isPresent())
        .forEach(whole::add);
    List<int[]> parts = new ArrayList<>();
    for (Cause cause : decision.causes()) {
      for (Factor term : Terms.only(Factor.class, Terms.all(cause.terms()))) {
        if (cause.kind() == Kind.COLUMN || cause.kind() == Kind.COLUMN_LEFT) {
          // A trait, such as sex, makes no sample depend on another.
          whole.addAll(Stream.of(term).filter(handling).toList());
        } else if (cause.kind().alongRun() || cause.role() == Kind.Role.SUBGROUP) {
          parts.add(term.members(1));
        } else {
          whole.add(term);
        }
      }
    }
    Map<String, List<int[]>> bonds = new LinkedHashMap<>();
    for (Factor term : Terms.only(Factor.class, whole)) {
      bonds.put("each " + Words.quote(term.name()), Units.shared(term.unknownApart().codes()));
    }
    bonds.put("each block or subgroup", parts);
    bonds.put("each pair that is too alike", Link.clusters(decision.pairs(), design.size()));
    bonds.values().removeIf(List::isEmpty);
    return bonds;
  }
}
