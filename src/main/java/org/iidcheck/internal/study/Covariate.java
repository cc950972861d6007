package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;

/** A number for each sample. */
public record Covariate(@Stored("name") String name, @Stored("values") double[] values)
    implements Term {
  /** Shifted, or against a large offset, as dates have, the differences would pass for rounding. */
  @Override
  public List<double[]> columns() {
    double first = values.length == 0 ? 0 : values[0];
    return List.of(Arrays.stream(values).map(value -> value - first).toArray());
  }

  @Override
  public Covariate on(int[] samples) {
    return new Covariate(name, Indices.pick(values, samples));
  }

  @Override
  public boolean constantWithin(int[][] units) {
    return Arrays.stream(units)
        .allMatch(
            unit -> Arrays.stream(unit).allMatch(sample -> values[sample] == values[unit[0]]));
  }
}
