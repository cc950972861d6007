package org.iidcheck.internal.causes;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Ties;
import org.jspecify.annotations.Nullable;

/**
 * What the earlier steps measured, from which causes are proposed.
 *
 * @param pairs the identical ones and, where the samples could not be checked, those that the
 *     rotation test flags
 * @param hidden null if there was no search
 */
public record Clues(
    Spectra spectra,
    PermutationTests tests,
    Ties ties,
    double level,
    SampleChecks checks,
    PairTest pairs,
    @Nullable HiddenBatches hidden,
    Retests again) {

  /** Measures again, with some causes allowed for. The loop may ask the same several times. */
  public interface Retests {
    /**
     * The pooled tests along the run without some samples and terms; null if they cannot be had.
     */
    @Nullable ScopeTests alongRun(int[] aside, List<Term> terms);

    /** The checks of single samples, with some sets of them in the design. */
    SampleChecks beside(List<Factor> sets);

    /** The shape that predicts a drift best; null if none can be chosen. */
    @Nullable DriftFit shape(DriftChoice.Found found);
  }

  public @Nullable Contrast contrast() {
    return ties.asked();
  }

  public Design design() {
    return spectra.design();
  }

  /** Whether any test of the samples or the pools could reach the level. */
  boolean testable() {
    return tests.leastP() <= level || tests.pools() != null;
  }

  /** The sheet's other columns that explain more than chance, the most first. */
  public Stream<Screened> explaining() {
    return tests.screen().stream()
        .filter(column -> column.pAdjusted() <= level)
        .sorted(
            Comparator.comparingDouble((Screened column) -> column.chanceShare() - column.share())
                .thenComparing(Screened::column));
  }
}
