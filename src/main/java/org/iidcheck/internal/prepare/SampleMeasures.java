package org.iidcheck.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Indices;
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
  static @Nullable Terms of(
      Design design, double[] detected, Scaling.Result scaled, RawMatrix prepared) {
    List<Covariate> measures = new ArrayList<>();
    BiConsumer<String, double[]> add =
        (name, values) -> measures.add(new Covariate(design.unused(name), values));
    Libraries libraries = scaled.libraries();
    if (libraries != null) {
      add.accept(
          "library size", Indices.map(libraries.sizes(), size -> Math.log(size) / Math.log(2)));
    }
    add.accept("genes detected", detected);
    double[] levels = scaled.levelsForLists() != null ? scaled.levelsForLists() : scaled.levels();
    if (levels != null) {
      add.accept(Origin.LEVEL, levels);
    } else if (libraries == null) {
      double[][] columns = Typical.sample(prepared);
      add.accept(Origin.LEVEL, Indices.each(columns.length, j -> Moments.of(columns[j]).mean()));
    }
    measures.removeIf(measure -> !Moments.varies(measure.values(), 0, detected.length));
    return Terms.of(measures);
  }
}
