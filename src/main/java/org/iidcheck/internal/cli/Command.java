package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.options.Option;
import org.jspecify.annotations.Nullable;

/** One executable: its name, help, options and work. */
interface Command {
  /**
   * What help says of a command.
   *
   * @param operands what help calls the files given without an option; null if it takes none
   */
  record Usage(
      String name,
      String summary,
      String detail,
      List<Option<?>> options,
      @Nullable String operands,
      List<String> examples) {}

  Usage usage();

  Status run(Invocation call);
}
