package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;

/** What the typical sample is like, and so whether a column behaves as a length or an id would. */
public final class ColumnTraits {
  static final int FEWEST_VALUES = 10;

  /** How many times larger one quantity must be than another, to be taken for a different one. */
  static final double UNLIKE = 30;

  /**
   * NaN where too few values tell.
   *
   * @param agreement the rank correlation with the typical sample
   * @param size that of the large values
   * @param whole the share of whole numbers, and {@code negative} of negative ones
   */
  private record Traits(double agreement, double size, double whole, double negative) {}

  private final double[] profileRanks;
  private final List<Traits> traits;
  private final Traits usual;

  /** Each sample's values in the same genes. */
  public ColumnTraits(double[][] samples) {
    this.profileRanks =
        ranks(Indices.each(samples[0].length, i -> Typical.of(List.of(samples), own -> own[i])));
    this.traits = Arrays.stream(samples).map(this::of).toList();
    this.usual =
        new Traits(
            Typical.of(traits, Traits::agreement),
            Typical.of(traits, Traits::size),
            Typical.of(traits, Traits::whole),
            Typical.of(traits, Traits::negative));
  }

  /** The samples that could be annotations. A shallow or a scaled one is no such thing. */
  public int[] odd() {
    return Indices.where(traits.size(), j -> odd(traits.get(j)));
  }

  private boolean odd(Traits own) {
    return (usual.agreement > 0.7 && own.agreement < usual.agreement / 2)
        || (usual.size > 0 && own.size > UNLIKE * usual.size)
        || (usual.whole < 0.5 && own.whole == 1);
  }

  /** Of a column whose name is already unlike the samples', where less is enough. */
  boolean unlike(double[] column) {
    Traits own = of(column);
    return odd(own)
        || own.size < usual.size / UNLIKE
        || (usual.whole == 1 && own.whole < 0.5)
        || (usual.negative == 0 && own.negative > 0.1);
  }

  private Traits of(double[] column) {
    double[] sorted = Typical.present(column);
    if (sorted.length < FEWEST_VALUES) {
      return new Traits(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    return new Traits(
        // Ranks mean little in a sample that lacks many values, and that has a warning of its own.
        sorted.length < 0.8 * column.length
            ? Double.NaN
            : Kernels.ACTIVE.dot(ranks(column), 0, profileRanks, 0, column.length),
        Sorted.quantile(
            sorted[0] >= 0 ? sorted : Sorted.copyOf(Indices.map(sorted, Math::abs)), 0.9),
        Typical.share(sorted, value -> value == Math.rint(value)),
        Typical.share(sorted, value -> value < 0));
  }

  private static double[] ranks(double[] values) {
    double[] ranks = Sorted.midRanks(values);
    int present = Indices.where(values.length, i -> !Double.isNaN(values[i])).length;
    Arrays.setAll(ranks, i -> Double.isNaN(values[i]) ? 0.5 : (ranks[i] + 0.5) / present);
    return Moments.unit(ranks);
  }
}
