package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The batches that nobody recorded, and those that were already removed from the matrix.
 *
 * @param searched whether the study is large enough for splits to be sought
 * @param splits in the order in which they were found
 * @param checks the checks of single samples with the splits allowed for; null if nothing was named
 *     that they could explain
 */
public record HiddenBatches(
    @Stored("searched") boolean searched,
    @Stored("splits") List<Split> splits,
    @Stored("overcorrected") List<Overcorrection> overcorrected,
    @Stored("checks") @Nullable SampleChecks checks) {
  /** The residual dimensions that a search needs: a dozen samples in up to four groups. */
  public static final int FEWEST_DIMENSIONS = 8;

  private static final int MOST_SPLITS = 12;

  /** Without groups to cross, a smaller set of close samples is more likely one subject. */
  private static final int LIKE_A_BATCH = 6;

  /** The least that a recorded column can be compared with. */
  private static final int FEWEST_TO_COMPARE = 3;

  public static HiddenBatches of(Study study, SampleChecks first, long seed, Workers workers) {
    Design design = study.design();
    List<Stratum> strata = Stratum.of(study, workers);
    List<Overcorrection> overcorrected =
        strata.stream()
            .filter(stratum -> stratum.space(stratum.terms(List.of())).rank() >= FEWEST_TO_COMPARE)
            .flatMap(stratum -> Overcorrection.of(stratum, first.mostlyPaired(), workers).stream())
            .toList();
    List<Stratum> large =
        strata.stream()
            .filter(
                stratum ->
                    stratum.space(stratum.terms(design.batchesApart())).rank() >= FEWEST_DIMENSIONS)
            .toList();
    List<Split> all = new ArrayList<>();
    for (Stratum stratum : large) {
      int before = all.size();
      search(stratum, all, seed, workers);
      all.subList(before, all.size()).removeIf(stratum::isDrift);
    }
    List<Split> splits =
        all.stream()
            .filter(
                split ->
                    split.group() == null || split.samples().length >= SplitFinder.SMALLEST_BATCH)
            .filter(split -> !ofCopies(split, first))
            .toList();
    SampleChecks checks = beside(splits, first, study, workers);
    splits = splits.stream().filter(split -> !ofSwaps(split, checks, design)).toList();
    // Any sets of undeclared replicates lie within the strong patterns, and make a clean split.
    return checks.mostlyPaired()
        ? new HiddenBatches(!large.isEmpty(), List.of(), overcorrected, null)
        : new HiddenBatches(
            !large.isEmpty(), splits, overcorrected, checks.equals(first) ? null : checks);
  }

  /** Adds splits one after another, each in what the earlier ones and their columns leave. */
  private static void search(Stratum stratum, List<Split> splits, long seed, Workers workers) {
    Design design = stratum.design();
    List<Term> known = new ArrayList<>(design.batchesApart());
    splits.forEach(split -> known.add(split.term(design)));
    Residuals residuals =
        Residuals.of(stratum.values(), stratum.space(stratum.terms(known)), workers);
    SplitFinder finder = new SplitFinder(residuals, workers);
    Members members = new Members(stratum, residuals.weights());
    int before = splits.size();
    while (splits.size() < MOST_SPLITS && !residuals.rows().isEmpty()) {
      int[] cells = Split.cells("", splits.subList(before, splits.size()), design).codes();
      Partition ofRows =
          new Partition(Arrays.stream(stratum.units()).mapToInt(unit -> cells[unit[0]]).toArray());
      Optional<SplitFinder.Found> next = finder.next(stratum.terms(known), ofRows);
      if (next.isEmpty()) {
        return;
      }
      Split split = members.of(next.get(), finder.z(next.get(), seed, splits.size()));
      splits.add(split);
      known.add(split.term(design));
      // A subgroup leaves out the strays of other groups, which must not be found again.
      known.add(new Covariate("", stratum.spread(next.get().sides())));
    }
  }

  private static boolean ofCopies(Split split, SampleChecks checks) {
    return split.mostlyAmong(
        ClosePair.members(
            checks.pairs().stream()
                .filter(pair -> pair.kind() != ClosePair.Kind.RELATED)
                .toList()));
  }

  /** Whether it only sorts the samples into their true groups, where a few labels are wrong. */
  private static boolean ofSwaps(Split split, SampleChecks checks, Design design) {
    List<Integer> doubted = checks.doubts().stream().map(Doubt::sample).toList();
    return dissenters(split, design)
        .anyMatch(few -> 2 * Arrays.stream(few).filter(doubted::contains).count() > few.length);
  }

  /** For each column of labels that a split follows but for a few samples, those samples. */
  private static Stream<int[]> dissenters(Split split, Design design) {
    int[] sides = split.sides().codes();
    return Terms.only(Factor.class, Terms.join(List.of(design.groupTerm()), design.adjustments()))
        .stream()
        .map(
            labels ->
                Arrays.stream(labels.split(Indices.upTo(sides.length)))
                    .flatMapToInt(
                        level -> {
                          long usual =
                              Math.round(
                                  Arrays.stream(level).map(i -> sides[i]).average().orElse(0));
                          return Arrays.stream(level).filter(i -> sides[i] != usual);
                        })
                    .toArray())
        .filter(few -> few.length <= Thresholds.few(sides.length));
  }

  /**
   * One cause is one finding: samples that stand apart by a split are no outliers and no swaps, and
   * those that are alike by a batch that crosses the groups are no relatives.
   */
  private static SampleChecks beside(
      List<Split> splits, SampleChecks first, Study study, Workers workers) {
    Design design = study.design();
    // Mistakes are few, and a split of a few samples must not explain them away.
    List<Split> causes =
        splits.stream()
            .filter(
                split -> !split.ofOutliers(first) && dissenters(split, design).findAny().isEmpty())
            .toList();
    List<Split> crossing = causes.stream().filter(split -> split.group() == null).toList();
    Factor cells = Split.cells("", causes, design);
    SampleChecks again =
        causes.isEmpty() || first.odd().length == 0
            ? first
            : SampleChecks.of(study.with(design.with(List.of(cells), design.subject())), workers);
    Factor batches = Split.cells("", crossing, design);
    Factor groups = design.groupTerm();
    List<int[]> explained =
        Link.clusters(first.pairs(), design.size()).stream()
            .filter(set -> !crossing.isEmpty() && batches.on(set).levelsPresent() == 1)
            .filter(
                set ->
                    design.groups() == null
                        ? set.length >= LIKE_A_BATCH
                        : groups.on(set).levelsPresent() > 1)
            .toList();
    return explained.isEmpty() && again.equals(first) ? first : first.beside(again, explained);
  }
}
