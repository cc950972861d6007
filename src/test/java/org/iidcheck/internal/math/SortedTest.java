package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

  @Test
  void everyEntryMedianAndRankIsThatOfAPlainSort() {
    UniformRandomProvider random = Data.random(3);
    double[] odd = {0, -0.0, 1, 1, Double.NaN, Double.MAX_VALUE, Double.NEGATIVE_INFINITY};
    for (int n : IntStream.concat(IntStream.range(1, 40), IntStream.of(500, 1001)).toArray()) {
      for (double[] values :
          List.of(
              random.doubles(n).toArray(),
              random.doubles(n).map(u -> u < 0.4 ? odd[random.nextInt(odd.length)] : u).toArray(),
              IntStream.range(0, n).mapToDouble(i -> Math.min(i, n - i)).toArray(),
              new double[n])) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        assertArrayEquals(sorted, Sorted.copyOf(values), 0);
        double low = sorted[(n - 1) / 2];
        assertEquals(low + (sorted[n / 2] - low) / 2, Sorted.median(values), 0);
        double[] ranks = Sorted.midRanks(values);
        for (int i = 0; i < n; i++) {
          assertEquals(sorted[i], Sorted.entry(values, i), 0);
          double value = values[i];
          long below = Arrays.stream(values).filter(other -> other < value).count();
          long equal = Arrays.stream(values).filter(other -> other == value).count();
          if (equal > 0) {
            assertEquals(below + (equal - 1) / 2.0, ranks[i]);
          }
        }
      }
    }
  }

  @Test
  void positionsSortAsAStableSortOfTheKeysDoes() {
    UniformRandomProvider random = Data.random(2);
    double[] odd = {
      0,
      -0.0,
      Double.NaN,
      Double.MIN_VALUE,
      -Double.MAX_VALUE,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      1,
      Math.nextUp(1.0),
      -1
    };
    for (int n : new int[] {0, 1, 2, 17, 300, 9000}) {
      double[] keys =
          random
              .doubles(n)
              .map(u -> u < 0.3 ? odd[random.nextInt(odd.length)] : Math.tan(9 * u))
              .toArray();
      int[] expected =
          IntStream.range(0, n)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> keys[i] + 0.0))
              .mapToInt(i -> i)
              .toArray();
      assertArrayEquals(expected, Indices.sortedBy(keys));
    }
  }
}
