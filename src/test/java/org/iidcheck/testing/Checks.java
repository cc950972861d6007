package org.iidcheck.testing;

import java.util.List;
import java.util.Map;
import org.iidcheck.IidCheck;
import org.iidcheck.bench.Scenario;

/** Library calls on small studies. */
public final class Checks {
  private Checks() {}

  /** With few draws. The first half of the samples is group a, and the rest group b. */
  public static IidCheck quick(int genes, int samples, long seed) {
    String groups = "a".repeat(samples / 2) + "b".repeat(samples - samples / 2);
    return IidCheck.ofValues(
            Scenario.names("g", genes),
            Scenario.names("s", samples),
            Data.values(genes, samples, seed),
            Map.of("group", List.of(groups.split("", samples))))
        .option("permutations", "199")
        .option("rotations", "39")
        .option("simulations", "0");
  }
}
