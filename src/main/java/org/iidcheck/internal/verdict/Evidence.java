package org.iidcheck.internal.verdict;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * All that the steps computed for one study. It is the content of results.h5, and everything else
 * in the results follows from it.
 *
 * @param parts what each step handed in, under its name in results.h5
 */
public record Evidence(
    @Stored("parameters") RecordedOptions parameters, @Records.Inline Map<String, Object> parts) {
  /** The part of this type; null if its step had nothing to hand in. */
  public <T> @Nullable T find(Class<T> type) {
    for (Object part : parts.values()) {
      if (type.isInstance(part)) {
        return type.cast(part);
      }
    }
    return null;
  }

  public <T> T get(Class<T> type) {
    return Objects.requireNonNull(find(type), type.getSimpleName());
  }

  public Spectra spectra() {
    return get(Spectra.class);
  }

  public Design design() {
    return spectra().design();
  }

  public PermutationTests permutations() {
    return get(PermutationTests.class);
  }

  /** Null without a contrast. */
  public @Nullable GeneTests genes() {
    return find(GeneTests.class);
  }

  /** Null if the genes were not tested. */
  public @Nullable Contrast contrast() {
    GeneTests genes = genes();
    return genes == null ? null : genes.contrast();
  }

  public Repair repair() {
    return get(Repair.class);
  }

  public Decision decision() {
    return Objects.requireNonNull(repair().decision());
  }

  public StudyModel model() {
    return new StudyModel(design(), contrast(), repair().remedy());
  }

  public List<Split> splits() {
    HiddenBatches hidden = repair().hidden();
    return hidden == null ? List.of() : hidden.splits();
  }

  /** With the sets that were found allowed for; null if none could be made. */
  public @Nullable SampleChecks sampleChecks() {
    Optional<SampleChecks> again =
        Optional.ofNullable(repair().hidden()).map(HiddenBatches::checks);
    SampleChecks checks = again.orElse(get(SampleChecks.class));
    return checks.made() ? checks : null;
  }

  /** The rotation test of pairs. */
  public PairTest pairTest() {
    return PairTest.of(get(PairBasis.class), get(double[].class), parameters.level());
  }
}
