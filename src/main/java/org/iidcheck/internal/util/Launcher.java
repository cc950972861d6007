package org.iidcheck.internal.util;

/** Who started this JVM, which changes only the wording of messages. */
public final class Launcher {
  public static final boolean IS_WORKFLOW =
      "workflow".equals(System.getProperty("iidcheck.launcher"));

  private Launcher() {}
}
