package org.iidcheck.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;

class ContrastModelTest {
  /** In a one-way layout the estimate is Σ w·mean, with a variance of s² Σ w²/n. */
  @Test
  void aContrastOfThreeGroupsIsTheTextbooks() {
    Factor groups = Factor.of("group", List.of("aaabbbbccddd".split("", 12)));
    double[] weights = {0.5, 0.5, -1, 0};
    double[] y = Data.values(1, 12, 1)[0];
    double estimate = 0;
    double spread = 0;
    double squares = 0;
    for (int level = 0; level < weights.length; level++) {
      double[] own = Indices.pick(y, groups.members(level));
      estimate += weights[level] * StatUtils.mean(own);
      spread += weights[level] * weights[level] / own.length;
      squares += StatUtils.variance(own) * (own.length - 1);
    }

    ContrastModel model =
        ContrastModel.of(
            Units.single(Indices.upTo(12)),
            groups,
            ContrastChoice.of(
                    Designs.of(Scenario.names("s", 12), groups, List.of()), "(a + b)/2 - c")
                .orElseThrow(),
            List.of());

    double[] target = model.space().residuals(model.target());
    double[] left = model.space().residuals(y);
    double length = Basis.dot(target, target);
    double along = Basis.dot(target, left);
    assertEquals(12 - 4 + 1, model.space().rank());
    assertEquals(estimate, along / length, 1e-12);
    assertEquals(spread, 1 / length, 1e-12);
    assertEquals(squares, Basis.dot(left, left) - along * along / length, 1e-12);
  }
}
