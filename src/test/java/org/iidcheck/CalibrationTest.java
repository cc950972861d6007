package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.iidcheck.bench.CalibrationStudy;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Scenario;
import org.iidcheck.bench.Tally;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A small seeded part of the calibration study. Bounds are three standard errors from the target.
 */
class CalibrationTest {
  private static Tally tally(Scenario scenario, int studies) {
    try (Workers workers = new Workers(2, Progress.NONE)) {
      return Tally.of(studies, workers, index -> scenario.analyse(index, 199, 39, 0));
    }
  }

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

  @ParameterizedTest
  @CsvSource({"40,0,0.95", "40,1,0.90", "40,2,0.60", "40,3,0.95", "24,1,0.90", "24,3,0.95"})
  void plantedEffectsInTheBladderStudyAreFound(int samples, int effect, double target) {
    Scenario scenario =
        Scenario.ofReal("bladder", CalibrationStudy.bladderCancer(), 1, samples)
            .with(CalibrationStudy.RECIPE.get(effect));
    int found = tally(scenario, 60).rejections(Tally.DEPENDENT);
    assertTrue(found >= 60 * target - margin(60, target), found + " of 60");
  }
}
