package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.jspecify.annotations.Nullable;

/** One executable: its name, help, options and work. */
interface Command {
  int DONE = 0;
  int BUG = 1;
  int BAD_INPUT = 2;
  int DEPENDENT = 3;

  /**
   * What help says of a command.
   *
   * @param operands what help calls the files given without an option; null if it takes none
   */
  record Usage(
      String name,
      String purpose,
      List<Setting> settings,
      @Nullable String operands,
      List<String> examples) {}

  Usage usage();

  /** Returns the exit code. */
  int run(Invocation call);
}
