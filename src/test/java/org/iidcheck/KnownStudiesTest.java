package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.iidcheck.bench.KnownStudies;
import org.iidcheck.bench.KnownStudy;
import org.iidcheck.testing.Shared;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every row of the scoreboard, where its study is at hand. */
@Slow
class KnownStudiesTest {
  static List<KnownStudy> rows() {
    return KnownStudies.ALL;
  }

  @ParameterizedTest
  @MethodSource("rows")
  void aStudyGetsItsRightAnswer(KnownStudy row) throws IOException {
    KnownStudy.Mark mark = row.mark(Shared.file("studies"));
    assertTrue(mark.holds(), "Right: " + row.right() + " Given: " + mark.given());
  }
}
