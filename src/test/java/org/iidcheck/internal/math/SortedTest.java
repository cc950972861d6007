package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

/** The shortcuts that spare a sort, against sorting. */
class SortedTest {
  @Test
  void mediansAndRanksWithoutSomeValuesHoldAmongTies() {
    UniformRandomProvider random = Data.random(1);
    for (int n = 3; n < 60; n++) {
      double[] values = random.ints(n, 0, 9).asDoubleStream().toArray();
      double[] sorted = Sorted.copyOf(values);
      assertEquals((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, Sorted.median(values));
      double[] rest = Sorted.copyOf(Arrays.copyOfRange(values, 2, n));
      for (int rank = 0; rank < rest.length; rank++) {
        assertEquals(rest[rank], Sorted.without(sorted, rank, values[0], values[1]));
      }
    }
  }
}
