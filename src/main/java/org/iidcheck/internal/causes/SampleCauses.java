package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    List<ClosePair> unexplained = new ArrayList<>(pairs.values());
    for (int[] set : Link.clusters(List.copyOf(unexplained), design.size())) {
      boolean ofOneBatch =
          !batches.isEmpty()
              && batches.stream().allMatch(batch -> batch.constantWithin(new int[][] {set}));
      // Without groups to cross, a small set of close samples is more likely one subject.
      boolean wide =
          design.groups() == null
              ? set.length >= Thresholds.FEWEST_SAMPLES
              : design.groupTerm().on(set).levelsPresent() > 1;
      if (ofOneBatch && wide) {
        unexplained.removeIf(
            pair ->
                pair.kind() == ClosePair.Kind.RELATED && Arrays.binarySearch(set, pair.a()) >= 0);
      }
    }
    return unexplained;
  }

  static List<Cause> copies(Causes given) {
    List<Cause> causes = new ArrayList<>(alike(given, Kind.IDENTICAL));
    causes.addAll(alike(given, Kind.NEAR_DUPLICATE));
    List<ClosePair> technical = pairs(given, Kind.TECHNICAL);
    if (!technical.isEmpty()) {
      causes.add(ofPairs(given, technical, given.text().technical(technical)));
    }
    return causes;
  }

  static List<Cause> relatives(Causes given) {
    List<Cause> clusters = alike(given, Kind.SIMILAR_PAIR);
    List<ClosePair> pairs = pairs(given, Kind.SIMILAR_PAIR);
    return clusters.size() > FindingText.LISTED
        ? List.of(ofPairs(given, pairs, given.text().manyAlike(pairs, clusters.size())))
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
        .map(within -> ofPairs(given, within, given.text().alike(within)))
        .toList();
  }

  private static Cause ofPairs(Causes given, List<ClosePair> pairs, String text) {
    ClosePair first = pairs.get(0);
    int[] spares = ClosePair.spares(pairs, given.design().size());
    boolean rotated = !given.clues().checks().made() && first.kind() != ClosePair.Kind.IDENTICAL;
    double p = rotated ? given.clues().pairs().adjusted(first) : Double.NaN;
    return Cause.of(Kind.of(first), text, p).naming(ClosePair.members(pairs), spares);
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
    FindingText text = given.text();
    List<Doubt> ofGroups = new ArrayList<>(checks.doubts());
    ofGroups.removeIf(Doubt::ofSubject);
    List<List<Doubt>> crowds = Lists.grouped(ofGroups.stream(), doubt -> direction(design, doubt));
    crowds.removeIf(same -> same.size() <= FindingText.LISTED && !same.get(0).leaning());
    crowds.forEach(ofGroups::removeAll);
    List<List<Doubt>> swaps = Lists.grouped(ofGroups.stream(), SampleCauses::swap);
    List<List<Doubt>> ofSubjects =
        Lists.grouped(checks.doubts().stream().filter(Doubt::ofSubject), doubt -> "");
    int named =
        (int) checks.doubts().stream().filter(doubt -> !doubt.leaning()).count()
            + checks.mixtures().size();
    List<Cause> causes = new ArrayList<>();
    for (List<Doubt> same : Lists.join(swaps, crowds, ofSubjects)) {
      int[] samples = same.stream().mapToInt(Doubt::sample).toArray();
      Cause cause =
          same.get(0).leaning()
              ? Cause.of(Kind.LEANING, text.leaning(same)).naming(samples)
              : mistake(given, Cause.of(Kind.MISLABELLED, text.mislabelled(same)), samples, named);
      causes.add(cause.about(same.get(0).column()));
    }
    for (List<Mixture> same : Lists.grouped(checks.mixtures().stream(), Mixture::column)) {
      int[] samples = same.stream().mapToInt(Mixture::sample).toArray();
      Cause cause = Cause.of(Kind.MIXTURE, text.mixed(same)).about(same.get(0).column());
      causes.add(mistake(given, cause, samples, named));
    }
    return causes;
  }

  /** Equal for samples that went the same way. */
  private static Object direction(Design design, Doubt doubt) {
    int from = design.labels(doubt.column()).codes()[doubt.sample()];
    return Arrays.asList(doubt.column(), from, doubt.group());
  }

  /** Equal for two samples that changed places. */
  private static Object swap(Doubt doubt) {
    int first = Math.min(doubt.sample(), doubt.partner());
    return Arrays.asList(doubt.column(), first, Math.max(doubt.sample(), doubt.partner()));
  }

  /** One for each stretch of them, and one for the rest, the worst first. */
  static List<Cause> outliers(Causes given) {
    SampleChecks checks = checks(given);
    Design design = given.design();
    FindingText text = given.text();
    double[] calm = Indices.map(checks.outlierScores(), score -> -score);
    List<Integer> rest = new ArrayList<>(Arrays.stream(checks.outliers()).boxed().toList());
    List<Cause> causes = new ArrayList<>();
    for (int[] block : checks.blocks()) {
      if (given.all().stream().anyMatch(cause -> cause.names(block) && cause.kind().alongRun())) {
        continue;
      }
      int[] inOrder = Indices.pick(block, Indices.sortedBy(Indices.pick(design.places(), block)));
      double worst = -Sorted.entry(Indices.pick(calm, block), 0);
      Cause stretch = Cause.of(Kind.FAULTY_STRETCH, text.faultyStretch(inOrder, worst));
      causes.add(stretch.naming(inOrder, block).with(RunCauses.marking(design, block), null));
      rest.removeAll(Arrays.stream(block).boxed().toList());
    }
    int[] worstFirst =
        rest.stream().sorted(Comparator.comparingDouble(i -> calm[i])).mapToInt(i -> i).toArray();
    if (worstFirst.length > 0) {
      Cause cause = Cause.of(Kind.OUTLIER, text.outlying(worstFirst, -calm[worstFirst[0]]));
      causes.add(mistake(given, cause, worstFirst, checks.outliers().length));
    }
    return causes;
  }

  /**
   * Mistakes are few. If their detector names more, they explain nothing, and are not set aside.
   */
  private static Cause mistake(Causes given, Cause cause, int[] samples, int named) {
    return cause.naming(
        samples, named <= Thresholds.few(given.design().size()) ? samples : new int[0]);
  }
}
