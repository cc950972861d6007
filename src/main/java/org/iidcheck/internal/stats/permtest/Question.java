package org.iidcheck.internal.stats.permtest;

import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Something that the tests ask, and how well this design lets them.
 *
 * @param column the batch column; null for a question about the run
 * @param leastP the least adjusted p-value that its tests can give; 1 if there are none
 */
public record Question(
    @Stored("topic") Topic topic,
    @Stored("column") @Nullable String column,
    @Stored("least_p") double leastP) {
  /** What is looked for. */
  public enum Topic {
    DRIFT,
    BLOCKS,
    BATCH
  }

  Question times(int shares) {
    return new Question(topic, column, Math.min(1, shares * leastP));
  }
}
