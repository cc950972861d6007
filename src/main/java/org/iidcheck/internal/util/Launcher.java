package org.iidcheck.internal.util;

import java.util.Optional;

/** Who started this JVM. That changes no result. */
public final class Launcher {
  public static final boolean IS_WORKFLOW =
      "workflow".equals(System.getProperty("iidcheck.launcher"));

  private Launcher() {}

  /** R names its process, so that an analysis does not run on after R was killed. */
  public static void endWithParent() {
    Optional.ofNullable(Long.getLong("iidcheck.parent"))
        .flatMap(ProcessHandle::of)
        .ifPresent(
            parent -> {
              var unused = parent.onExit().thenRun(() -> System.exit(1));
            });
  }
}
