package org.iidcheck.bench;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.jspecify.annotations.Nullable;

/** Designs without a sheet, for simulated studies. */
public final class Designs {
  private Designs() {}

  public static Design plain(List<String> sampleIds) {
    return of(sampleIds, null, List.of());
  }

  /** Samples that were run in the order in which they stand. */
  public static Design of(List<String> sampleIds, @Nullable Factor groups, List<Factor> batches) {
    return new Design(
        sampleIds,
        groups,
        Indices.upTo(sampleIds.size()),
        null,
        batches,
        null,
        null,
        null,
        null,
        null,
        null);
  }
}
