package org.iidcheck.internal.verdict;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Design;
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

  /** The largest sample correlation of each rotation. */
  public double[] rotationLargest() {
    return get(double[].class);
  }

  /** Null if the genes were not tested. */
  public @Nullable Contrast contrast() {
    GeneTests genes = genes();
    return genes == null ? null : genes.contrast();
  }

  public List<Screened> screen() {
    return Objects.requireNonNullElse(permutations().screen(), List.of());
  }

  /** Null without the repair's file, or with one of format 2. */
  public @Nullable HiddenBatches hidden() {
    Repair repair = find(Repair.class);
    return repair == null ? null : repair.hidden();
  }

  public List<Split> splits() {
    HiddenBatches hidden = hidden();
    return hidden == null ? List.of() : hidden.splits();
  }

  /** The checks with the hidden batches allowed for; null as for {@link #firstChecks}. */
  public @Nullable SampleChecks sampleChecks() {
    HiddenBatches hidden = hidden();
    return hidden == null || hidden.checks() == null || firstChecks() == null
        ? firstChecks()
        : hidden.checks();
  }

  /** Null if that step was not run, or the study is too small for it. */
  @Nullable SampleChecks firstChecks() {
    SampleChecks checks = find(SampleChecks.class);
    return checks != null && checks.made() ? checks : null;
  }
}
