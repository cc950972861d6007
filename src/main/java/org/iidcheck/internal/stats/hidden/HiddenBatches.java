package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The batches that nobody recorded, and those that were already removed from the matrix.
 *
 * @param searched whether the study is large enough for splits to be sought
 * @param splits in the order in which they were found
 * @param checks in the repair's file, those of single samples with the sets that were found allowed
 *     for; null if that changes nothing
 */
public record HiddenBatches(
    @Stored("searched") boolean searched,
    @Stored("splits") List<Split> splits,
    @Stored("overcorrected") List<Overcorrection> overcorrected,
    @Stored("checks") @Nullable SampleChecks checks) {
  /** The residual dimensions that a search needs: a dozen samples in up to four groups. */
  public static final int FEWEST_DIMENSIONS = 8;

  private static final int MOST_SPLITS = 12;

  public static HiddenBatches of(Study study, SampleChecks first, long seed, Workers workers) {
    Design design = study.design();

    List<Overcorrection> overcorrected = new ArrayList<>();
    List<Stratum> large = new ArrayList<>();
    for (Stratum stratum : Stratum.of(study, workers)) {
      if (stratum.space(stratum.terms(List.of())).rank() >= Thresholds.SMALLEST_SET) {
        overcorrected.addAll(Overcorrection.of(stratum, first.mostlyPaired(), workers));
      }
      if (stratum.space(stratum.terms(design.batchesApart())).rank() >= FEWEST_DIMENSIONS) {
        large.add(stratum);
      }
    }

    List<Split> all = new ArrayList<>();
    for (Stratum stratum : large) {
      int before = all.size();
      search(stratum, all, seed, workers);
      all.subList(before, all.size()).removeIf(split -> !stratum.isStep(split));
    }
    all.removeIf(
        split -> split.group() != null && split.samples().length < Thresholds.SMALLEST_SET);
    return new HiddenBatches(!large.isEmpty(), all, overcorrected, null);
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
}
