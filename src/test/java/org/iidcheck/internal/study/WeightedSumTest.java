package org.iidcheck.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedSumTest {
  private static final List<String> NAMES =
      List.of("a", "b", "c", "a-b", "+/+", "-/-", "0", "2", "10", "x, y", "(old)", "day 1");

  private static Map<String, Double> parse(String text) {
    return WeightedSum.parse(text, NAMES, UserError::new);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b | {a=-1.0, b=1.0}",
        "x, y , a | {a=1.0, x, y=-1.0}",
        "(a + b)/2 - c | {a=0.5, b=0.5, c=-1.0}",
        "-(a - 2*b) - c*1e0 | {a=-1.0, b=2.0, c=-1.0}",
        "1/4 * (a + 3 * b) - c | {a=0.25, b=0.75, c=-1.0}",
        "(10 + 2)/2 - 0 | {0=-1.0, 10=0.5, 2=0.5}",
        "2 * 10 - 2 - 0 | {0=-1.0, 10=2.0, 2=-1.0}",
        "a\u00a0\u2212 b \u2013 c | {a=1.0, b=-1.0, c=-1.0}",
        "a-b - c | {a-b=1.0, c=-1.0}",
        "`a`-`b` | {a=1.0, b=-1.0}",
        "-/- - +/+ | {+/+=-1.0, -/-=1.0}",
        "((old) - day 1) | {(old)=1.0, day 1=-1.0}"
      })
  void namesMayHoldSignsAndBeNumbers(String text, String weights) {
    assertEquals(weights, new TreeMap<>(parse(text)).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "a -", "(a - b", "a - b)", "a b", "a * b", "a / b", "a - 1", "a/0 - b", "7", "a,a",
        "a,b,c"
      })
  void anythingElseIsRefused(String text) {
    assertThrows(UserError.class, () -> parse(text));
  }

  @Test
  void theTextOfAnyWeightsGivesThemAgain() {
    UniformRandomProvider random = Data.random(1);
    for (int round = 0; round < 300; round++) {
      Map<String, Double> weights = new LinkedHashMap<>();
      for (int i = 0; i < 3; i++) {
        weights.put(
            NAMES.get(random.nextInt(NAMES.size())),
            (random.nextInt(1, 7) - 3.5) / (random.nextBoolean() ? 0.5 : 3));
      }
      assertEquals(weights, parse(WeightedSum.text(weights)), WeightedSum.text(weights));
    }
  }
}
