package org.iidcheck.internal.stats;

import java.util.List;
import java.util.Optional;

/** A test's key in the results, what a small p-value points to, and what the test asks. */
public record TestName(String key, Pattern pattern, String question) {
  /** Tests that lean on a model never decide the verdict. */
  public enum Pattern {
    DRIFT,
    CURVE,
    BLOCK,
    NEIGHBOURS,
    BATCH,
    MODEL
  }

  /** The key of this test for one batch column. */
  public String key(String column) {
    return key + ":" + column;
  }

  /** The test among these that a key belongs to, with or without a column. */
  public static Optional<TestName> find(String key, List<TestName> names) {
    String bare = key.split(":", 2)[0];
    return names.stream().filter(name -> name.key.equals(bare)).findFirst();
  }
}
