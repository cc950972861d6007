package org.iidcheck.internal.util;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** An interrupt ends the work with a {@link CancellationException}, and leaves the flag set. */
public final class Interrupts {
  private Interrupts() {}

  /** For long loops that do not run on {@link Workers}, which checks before each task. */
  public static void check() {
    check(null);
  }

  /**
   * Call this before blaming a file for a failure: an interrupt closes any channel in use, which
   * looks like damage or a full disk.
   */
  public static void check(@Nullable Throwable failure) {
    if (Thread.currentThread().isInterrupted()) {
      if (failure instanceof CancellationException known) {
        throw known;
      }
      CancellationException cancelled = new CancellationException("iidcheck was interrupted.");
      cancelled.initCause(failure);
      throw cancelled;
    }
  }
}
