package org.iidcheck.internal.stats.hidden;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StratumTest {
  @ParameterizedTest
  @CsvSource({"true, true, true", "true, false, false", "false, true, false"})
  void theCrestsOfAWaveAreADriftInARecordedRunButAStepIsNone(
      boolean wave, boolean recorded, boolean drift) {
    int n = 200;
    int[] order = Indices.upTo(n);
    double[] shape =
        Arrays.stream(order)
            .mapToDouble(i -> Math.sin(i / 30.0))
            .map(y -> wave ? y : Math.signum(y))
            .toArray();
    double[][] x = Data.values(200, n, 1);
    Plan.plant(x, new Covariate("", shape), 1, Data.random(2));
    Design design =
        new Design(
            Scenario.names("s", n),
            null,
            order,
            recorded ? "run" : null,
            List.of(),
            recorded ? Indices.asDoubles(order) : null,
            null,
            null,
            null,
            null,
            null);
    Split troughs = new Split(Indices.where(n, i -> shape[i] < 0), 0, 0, 0, null, null, shape);
    assertEquals(
        !drift, Stratum.of(Scenario.prepared(x, design), Workers.SERIAL).get(0).isStep(troughs));
  }
}
