package org.iidcheck.internal.stats.genes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

class ContrastTauTest {
  /** The error is mostly of second order in that of the columns' means and scales. */
  @Test
  void stepsFromASampleOfTheGenesGiveNearlyTheSameTau() {
    String groups = "a".repeat(12) + "b".repeat(18);
    try (Study study =
        Data.study(Data.withEffect(Data.values(20_000, 30, 1), groups, 0.5), groups)) {
      ContrastModel model = StudyModel.of(study.design(), Contrast.of("a", "b")).fits().get(0);
      double all = ContrastTau.of(study, model, Workers.SERIAL);
      double sampled = ContrastTau.of(study, model, 5000, Workers.SERIAL);

      assertNotEquals(all, sampled);
      assertEquals(all, sampled, 0.002 * all);
    }
  }
}
