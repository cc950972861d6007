package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

/** Up to 200 samples, the permutations stop early only where nothing is found. */
class SettledPermutationsTest {
  private static final int SAMPLES = 40;
  private static final String LANES = "xxyy".repeat(SAMPLES / 4);

  private static Spectra spectra(double laneEffect, long seed) {
    Design design =
        Design.of(
            Scenario.names("s", SAMPLES),
            Factor.of("group", List.of("ab".repeat(SAMPLES / 2).split(""))),
            List.of(Factor.of("lane", List.of(LANES.split("")))));
    double[][] x = Data.withEffect(Data.values(300, SAMPLES, seed), LANES, laneEffect);
    try (Study study = Scenario.study(x, design, Transform.NONE)) {
      return Spectra.ofTests(study, true, Workers.SERIAL);
    }
  }

  private static PermutationTests test(Spectra spectra, Draws draws) {
    return PermutationTests.of(spectra, BlockCatalog.PAPER, draws, Workers.SERIAL);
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
