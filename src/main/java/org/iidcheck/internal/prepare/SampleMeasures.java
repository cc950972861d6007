package org.iidcheck.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/** What the matrix itself shows of how each sample was measured. They are screened like columns. */
final class SampleMeasures {
  private SampleMeasures() {}

  /**
   * Of the matrix as it was read: each sample's share of some genes that have a value other than 0.
   */
  static double[] detected(RawMatrix x) {
    return Arrays.stream(Typical.sample(x))
        .mapToDouble(own -> Typical.share(own, value -> value != 0 && !Double.isNaN(value)))
        .toArray();
  }

  /** Those that vary. Sizes and levels are in log2. */
  static @Nullable Terms of(Design design, double[] detected, Scaling scaling, RawMatrix prepared) {
    Libraries libraries = scaling.libraries();
    double[] levels =
        scaling.levelsForLists() != null ? scaling.levelsForLists() : scaling.levels();
    Map<String, double @Nullable []> measures = new LinkedHashMap<>();
    measures.put(
        "library size",
        libraries == null
            ? null
            : Arrays.stream(libraries.sizes()).map(size -> Math.log(size) / Math.log(2)).toArray());
    measures.put("genes detected", detected);
    measures.put(
        Origin.LEVEL,
        levels != null || libraries != null
            ? levels
            : Arrays.stream(Typical.sample(prepared))
                .mapToDouble(own -> Moments.of(own).mean())
                .toArray());
    List<Covariate> varying = new ArrayList<>();
    measures.forEach(
        (name, values) -> {
          if (values != null && Moments.varies(values, 0, values.length)) {
            varying.add(new Covariate(design.unused(name), values));
          }
        });
    return Terms.of(varying);
  }
}
