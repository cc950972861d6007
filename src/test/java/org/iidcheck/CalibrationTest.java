package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.iidcheck.bench.CalibrationStudy;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.bench.Tally;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A small seeded part of the calibration study, held to the figures in the manual. */
@Slow
class CalibrationTest {
  private static Tally tally(Scenario scenario, int studies) {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      return Tally.of(studies, workers, index -> scenario.analyse(index, 199, 39, 0));
    }
  }

  /** Three standard errors of a count. */
  private static double margin(int studies, double rate) {
    return 3 * Math.sqrt(studies * rate * (1 - rate));
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void falseAlarmsStayAtTheLevelWithUnequalGroups(Model model) {
    Tally tally = tally(Scenario.of(model, 2, 5, 11), 300);
    assertEquals(15, tally.rejections(Tally.COMBINED), margin(300, 0.05));
    if (model != Model.HEAVY_TAILS) {
      assertTrue(
          tally.rejections(Tally.PAIR) <= 15 + margin(300, 0.05),
          "pair test: " + tally.rejections(Tally.PAIR));
    }
  }

  /**
   * The README's 100% at 40 samples is 400 of 400 studies, which bears out a power of 99%. A method
   * with that power finds fewer than 95 of 100 less than once in a thousand tries, and one with 90%
   * falls short 94 times in 100.
   */
  @ParameterizedTest
  @CsvSource({"40,0,0.99", "40,1,0.99", "40,2,0.99", "40,3,0.99", "24,1,0.92", "24,3,0.95"})
  void plantedEffectsInTheBladderStudyAreFound(int samples, int effect, double power) {
    Scenario scenario =
        Scenario.ofReal("bladder", CalibrationStudy.bladderCancer(), 1, samples)
            .with(CalibrationStudy.RECIPE.get(effect));
    int least = new BinomialDistribution(100, power).inverseCumulativeProbability(0.001);
    int found = tally(scenario, 100).rejections(Tally.DEPENDENT);
    assertTrue(found >= least, found + " of 100, where at least " + least + " are due");
  }
}
