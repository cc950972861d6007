package org.iidcheck.internal.study;

import java.util.List;
import java.util.Objects;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A number for each sample.
 *
 * @param interaction the term, such as sex:age, of which this is one level's slope, or the drift of
 *     which it is one column; else null
 */
public record Covariate(
    @Stored("name") String name,
    @Stored("values") double[] values,
    @Stored("interaction") @Nullable String interaction)
    implements Term {
  public Covariate(String name, double[] values) {
    this(name, values, null);
  }

  /** Columns that need no names. */
  public static List<Term> of(List<double[]> columns) {
    return columns.stream().<Term>map(column -> new Covariate("", column)).toList();
  }

  @Override
  public String term() {
    return Objects.requireNonNullElse(interaction, name);
  }

  /** Shifted, or against a large offset, as dates have, the differences would pass for rounding. */
  @Override
  public List<double[]> columns() {
    double first = values.length == 0 ? 0 : values[0];
    return List.of(Indices.map(values, value -> value - first));
  }

  @Override
  public Covariate on(int[] samples) {
    return new Covariate(name, Indices.pick(values, samples), interaction);
  }

  @Override
  public boolean same(int a, int b) {
    return values[a] == values[b];
  }
}
