package org.iidcheck;

import static org.iidcheck.Lanes.test;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import java.util.TreeSet;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

/** Up to 200 samples, the permutations stop early only where nothing is found. */
class SettledPermutationsTest {
  private static final int SAMPLES = 40;
  private static final String LANES = "xxyy".repeat(SAMPLES / 4);

  private static Spectra spectra(double laneEffect, long seed) {
    return new Lanes(LANES)
        .spectra(Data.withEffect(Data.values(300, SAMPLES, seed), LANES, laneEffect));
  }

  @Test
  void theyStopJustWhenTheFirstOrdersShowNothing() {
    Set<Integer> seen = new TreeSet<>();
    for (int seed = 0; seed < 8; seed++) {
      Spectra spectra = spectra(0.03 * seed, seed);
      PermutationTests first = test(spectra, Draws.all(1999, 1));
      PermutationTests expected = first.p() >= 0.1 ? first : test(spectra, Draws.all(3999, 1));
      PermutationTests stopped = test(spectra, new Draws(3999, true, 1));
      assertEquals(expected.orders(), stopped.orders());
      assertEquals(expected.pooled().tests(), stopped.pooled().tests());
      seen.add(stopped.orders());
    }
    assertEquals(Set.of(2000, 4000), seen);
  }

  @Test
  void anOverwhelmingBatchGetsEveryDraw() {
    assertEquals(4000, test(spectra(2, 1), new Draws(3999, true, 1)).orders());
  }
}
