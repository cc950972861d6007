package org.iidcheck;

import java.io.IOException;
import org.iidcheck.bench.KnownStudies;
import org.iidcheck.bench.KnownStudy;
import java.util.List;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.iidcheck.testing.Shared;
import static org.junit.jupiter.api.Assertions.assertTrue;
/** Every row of the scoreboard, where its study is at hand. */
class KnownStudiesTest {
  static List<KnownStudy> rows() {
    return KnownStudies.ALL;
  }

  @ParameterizedTest
  @MethodSource("rows")
  void aStudyGetsItsRightAnswer(KnownStudy row) throws IOException {
    KnownStudy.Mark mark = row.mark(Shared.file("studies/" + row.study()));
    assertTrue(mark.right(), "Right: " + row.right() + " Given: " + mark.given());
  }
}
