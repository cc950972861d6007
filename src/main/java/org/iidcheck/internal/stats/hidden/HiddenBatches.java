package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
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
    List<Overcorrection> overcorrected = new ArrayList<>();
    List<Split> all = new ArrayList<>();
    boolean searched = false;
    for (Stratum stratum : Stratum.of(study, workers)) {
      overcorrected.addAll(Overcorrection.of(stratum, first.mostlyPaired(), workers));
      if (stratum.space(study.design().batchesApart()).rank() >= FEWEST_DIMENSIONS) {
        searched = true;
        search(stratum, all, seed, workers).stream().filter(stratum::isStep).forEach(all::add);
      }
    }
    all.removeIf(
        split -> split.group() != null && split.samples().length < Thresholds.SMALLEST_SET);
    return new HiddenBatches(searched, all, overcorrected, null);
  }

  /** Finds splits one after another, each in what the earlier ones and their columns leave. */
  private static List<Split> search(
      Stratum stratum, List<Split> earlier, long seed, Workers workers) {
    Design design = stratum.design();
    List<Term> known = new ArrayList<>(design.batchesApart());
    earlier.forEach(split -> known.add(split.term(design)));
    Residuals residuals =
        Residuals.of(stratum.values(), stratum.space(known), FactorFit.ROUNDS, workers);
    Members members = new Members(stratum, residuals.weights());
    List<Split> splits = new ArrayList<>();
    for (int index = earlier.size(); index < MOST_SPLITS && !residuals.rows().isEmpty(); index++) {
      int[] cells = Split.cells("", splits, design).on(Units.firsts(stratum.units())).codes();
      SplitFinder finder =
          new SplitFinder(residuals, stratum.terms(known), new Partition(cells), workers);
      SplitFinder.Found found = finder.best().orElse(null);
      if (found == null) {
        break;
      }
      Split split = members.of(found, finder.z(found, seed, index));
      splits.add(split);
      known.add(split.term(design));
      // A subgroup leaves out the strays of other groups, which must not be found again.
      known.add(new Covariate("", stratum.spread(found.sides())));
    }
    return splits;
  }
}
