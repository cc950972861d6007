package org.iidcheck.internal.causes;

import java.util.List;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Split;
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
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;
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

    /** The screen of the sheet's other columns, without some terms' effect. */
    List<Screened> screen(List<Term> terms);

    /** All clues again, as if these subjects had been declared; null if they cannot be had. */
    @Nullable Clues declaring(Factor subject, Clues first);

    /** The shape that predicts a drift best; null if none can be chosen. */
    @Nullable DriftFit shape(DriftChoice.Found found);
  }

  public @Nullable Contrast contrast() {
    return ties.asked();
  }

  public Design design() {
    return spectra.design();
  }

  List<Split> splits() {
    return hidden == null ? List.of() : hidden.splits();
  }

  /** Whether any test of the samples or the pools could reach the level. */
  public boolean testable() {
    return tests.leastP() <= level || tests.pools() != null;
  }

  /** The adjusted p of an unnamed column or a measure, beside the design alone; NaN without one. */
  double screened(Term column) {
    return tests.screen().stream()
        .filter(one -> one.column().equals(column.name()))
        .mapToDouble(Screened::pAdjusted)
        .findFirst()
        .orElse(Double.NaN);
  }

  Term screenedColumn(String name) {
    List<Term> columns = Lists.join(unnamed(), measures());
    return columns.get(Terms.names(columns).indexOf(name));
  }

  List<Term> measures() {
    return Terms.all(spectra.origin().measures());
  }

  /** The sheet's columns that have no part yet. */
  public List<Term> unnamed() {
    return Terms.all(design().others());
  }
}
