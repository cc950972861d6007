package org.iidcheck.internal.stats.permtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Something that the tests ask, and how well their {@link TestPlan} lets them.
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
    BATCH;

    /** Of a test, by its key. */
    static Topic of(String key) {
      return switch (Statistics.nameOf(key).pattern()) {
        case DRIFT -> DRIFT;
        case BATCH -> BATCH;
        // Like a block, a curve can be tested only where whole orders can.
        case CURVE, BLOCK, NEIGHBOURS, MODEL -> BLOCKS;
      };
    }
  }

  /** All that a design with these batch columns asks. */
  public static List<Question> all(
      List<String> batches, ToDoubleBiFunction<Topic, @Nullable String> leastP) {
    List<Question> questions = new ArrayList<>();
    for (Topic topic : List.of(Topic.DRIFT, Topic.BLOCKS)) {
      questions.add(new Question(topic, null, leastP.applyAsDouble(topic, null)));
    }
    for (String batch : batches) {
      questions.add(new Question(Topic.BATCH, batch, leastP.applyAsDouble(Topic.BATCH, batch)));
    }
    return questions;
  }
}
