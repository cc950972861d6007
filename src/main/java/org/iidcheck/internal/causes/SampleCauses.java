package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.Mixture;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** Proposes copies, wrong labels, outliers and relatives. */
public final class SampleCauses {

  private SampleCauses() {}

  /** The pairs that these causes leave unexplained, the most alike first. */
  public static List<ClosePair> pairs(Causes given) {
    Clues clues = given.clues();
    Map<List<Integer>, ClosePair> pairs = new LinkedHashMap<>();
    Stream.concat(
            clues.pairs().pairs().stream()
                .filter(pair -> pair.identical() || !clues.checks().made())
                .map(ClosePair::of),
            clues.checks().pairs().stream())
        .forEach(pair -> pairs.putIfAbsent(List.of(pair.a(), pair.b()), pair));
    Design design = clues.design();
    List<Term> batches = given.sets().in(Kind.Role.TERM).terms();
    // Without groups to cross, a small set of close samples is more likely one subject.
    int[] byBatch =
        Link.clusters(List.copyOf(pairs.values()), design.size()).stream()
            .filter(
                set ->
                    !batches.isEmpty()
                        && batches.stream()
                            .allMatch(batch -> batch.constantWithin(new int[][] {set})))
            .filter(
                set ->
                    design.groups() == null
                        ? set.length >= Thresholds.FEWEST_SAMPLES
                        : design.groupTerm().on(set).levelsPresent() > 1)
            .flatMapToInt(Arrays::stream)
            .sorted()
            .toArray();
    return pairs.values().stream()
        .filter(
            pair ->
                pair.kind() != ClosePair.Kind.RELATED || Arrays.binarySearch(byBatch, pair.a()) < 0)
        .toList();
  }

  static List<Cause> copies(Causes given) {
    FindingText text = new FindingText(given.design());
    List<Cause> causes = new ArrayList<>(alike(given, Kind.IDENTICAL));
    causes.addAll(alike(given, Kind.NEAR_DUPLICATE));
    List<ClosePair> technical = pairs(given, Kind.TECHNICAL);
    if (!technical.isEmpty()) {
      causes.add(ofPairs(given, technical, text.technical(technical)));
    }
    return causes;
  }

  static List<Cause> relatives(Causes given) {
    List<Cause> clusters = alike(given, Kind.SIMILAR_PAIR);
    List<ClosePair> pairs = pairs(given, Kind.SIMILAR_PAIR);
    return clusters.size() > FindingText.LISTED
        ? List.of(
            ofPairs(
                given, pairs, new FindingText(given.design()).manyAlike(pairs, clusters.size())))
        : clusters;
  }

  private static List<ClosePair> pairs(Causes given, Kind kind) {
    return pairs(given).stream().filter(pair -> Kind.of(pair) == kind).toList();
  }

  /** One for each cluster. */
  private static List<Cause> alike(Causes given, Kind kind) {
    List<ClosePair> pairs = pairs(given, kind);
    return Link.clusters(pairs, given.design().size()).stream()
        .map(set -> pairs.stream().filter(pair -> Arrays.binarySearch(set, pair.a()) >= 0).toList())
        .map(within -> ofPairs(given, within, new FindingText(given.design()).alike(within)))
        .toList();
  }

  private static Cause ofPairs(Causes given, List<ClosePair> pairs, String text) {
    ClosePair first = pairs.get(0);
    int[] spares = ClosePair.spares(pairs, given.design().size());
    boolean rotated = !given.clues().checks().made() && first.kind() != ClosePair.Kind.IDENTICAL;
    double p = rotated ? given.clues().pairs().adjusted(first) : Double.NaN;
    return Cause.ofSamples(Kind.of(first), text, ClosePair.members(pairs), spares, null, p);
  }

  /** The checks of single samples, with the sets that were guessed in the design. */
  public static SampleChecks checks(Causes given) {
    SampleChecks first = given.clues().checks();
    List<Factor> sets =
        Terms.only(
            Factor.class, Lists.join(given.sets().terms(), given.of(Kind.Detector.RUN).terms()));
    return first.beside(
        sets.isEmpty() || !first.couldBeSets() ? first : given.clues().again().beside(sets),
        pairs(given));
  }

  /**
   * One for each swap or single sample, for all that are unlike their subject, and for mixtures.
   */
  static List<Cause> labels(Causes given) {
    SampleChecks checks = checks(given);
    Design design = given.design();
    FindingText text = new FindingText(design);
    List<Doubt> ofGroups = new ArrayList<>(checks.doubts());
    ofGroups.removeIf(Doubt::ofSubject);
    List<List<Doubt>> crowds =
        grouped(
                ofGroups,
                doubt ->
                    Arrays.asList(
                        doubt.column(),
                        design.labels(doubt.column()).codes()[doubt.sample()],
                        doubt.group()))
            .stream()
            .filter(same -> same.size() > FindingText.LISTED || same.get(0).leaning())
            .toList();
    crowds.forEach(ofGroups::removeAll);
    List<List<Doubt>> swaps =
        grouped(
            ofGroups,
            doubt ->
                Arrays.asList(
                    doubt.column(),
                    Math.min(doubt.sample(), doubt.partner()),
                    Math.max(doubt.sample(), doubt.partner())));
    List<List<Doubt>> ofSubjects =
        grouped(checks.doubts().stream().filter(Doubt::ofSubject).toList(), doubt -> "");
    int named =
        (int) checks.doubts().stream().filter(doubt -> !doubt.leaning()).count()
            + checks.mixtures().size();
    List<Cause> causes = new ArrayList<>();
    for (List<Doubt> same : Lists.join(swaps, crowds, ofSubjects)) {
      int[] samples = same.stream().mapToInt(Doubt::sample).toArray();
      String column = same.get(0).column();
      causes.add(
          same.get(0).leaning()
              ? Cause.ofSamples(
                  Kind.LEANING, text.leaning(same), samples, new int[0], column, Double.NaN)
              : mistake(given, Kind.MISLABELLED, text.mislabelled(same), samples, column, named));
    }
    for (List<Mixture> same :
        grouped(checks.mixtures(), found -> Optional.ofNullable(found.column()))) {
      int[] samples = same.stream().mapToInt(Mixture::sample).toArray();
      causes.add(
          mistake(given, Kind.MIXTURE, text.mixed(same), samples, same.get(0).column(), named));
    }
    return causes;
  }

  /** One for each stretch of them, and one for the rest, the worst first. */
  static List<Cause> outliers(Causes given) {
    SampleChecks checks = checks(given);
    Design design = given.design();
    FindingText text = new FindingText(design);
    double[] calm = Arrays.stream(checks.outlierScores()).map(score -> -score).toArray();
    List<Integer> rest = new ArrayList<>(Arrays.stream(checks.outliers()).boxed().toList());
    List<Cause> causes = new ArrayList<>();
    for (int[] block : checks.blocks()) {
      if (given.all().stream()
          .anyMatch(
              cause -> Arrays.stream(block).allMatch(cause::names) && cause.kind().alongRun())) {
        continue;
      }
      int[] inOrder = Indices.pick(block, Indices.sortedBy(Indices.pick(design.places(), block)));
      double worst = -Sorted.entry(Indices.pick(calm, block), 0);
      causes.add(
          Cause.ofSamples(
                  Kind.FAULTY_STRETCH,
                  text.faultyStretch(inOrder, worst),
                  inOrder,
                  block,
                  null,
                  Double.NaN)
              .with(RunCauses.marking(design, block), null));
      rest.removeAll(Arrays.stream(block).boxed().toList());
    }
    int[] worstFirst =
        rest.stream().sorted(Comparator.comparingDouble(i -> calm[i])).mapToInt(i -> i).toArray();
    if (worstFirst.length > 0) {
      causes.add(
          mistake(
              given,
              Kind.OUTLIER,
              text.outlying(worstFirst, -calm[worstFirst[0]]),
              worstFirst,
              null,
              checks.outliers().length));
    }
    return causes;
  }

  /**
   * Mistakes are few. If their detector names more, they explain nothing, and are not set aside.
   */
  private static Cause mistake(
      Causes given, Kind kind, String text, int[] samples, @Nullable String column, int named) {
    int[] aside = named <= Thresholds.few(given.design().size()) ? samples : new int[0];
    return Cause.ofSamples(kind, text, samples, aside, column, Double.NaN);
  }

  private static <T> List<List<T>> grouped(List<T> all, Function<T, Object> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .toList();
  }
}
