package org.iidcheck.internal.study;

import org.iidcheck.internal.math.Partition;

/** Which samples could change places, were they independent: those within each of the sets. */
public record Exchangeable(Partition sets) {
  public static Exchangeable within(int[] codes) {
    return new Exchangeable(new Partition(codes));
  }

  /** How many orders the samples can stand in; infinite past the range of a double. */
  public double orders() {
    return ordersOfFirst(sets.count());
  }

  /** The same for the first {@code count} sets alone. */
  public double ordersOfFirst(int count) {
    double product = 1;
    for (int set = 0; set < count; set++) {
      for (int k = 2; k <= sets.members(set).length; k++) {
        product *= k;
      }
    }
    return product;
  }
}
