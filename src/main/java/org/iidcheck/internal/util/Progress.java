package org.iidcheck.internal.util;

/** Hears how far the work has come. Any thread may call it. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** {@code done} of {@code total} parts of a task are finished. */
  default void advance(String task, long done, long total) {}

  /** A decision or a warning for the user. */
  default void note(String text) {}

  /** A stage of the analysis took this long. */
  default void timed(String stage, double seconds) {}
}
