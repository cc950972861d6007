package org.iidcheck.internal.cli;

import org.apache.commons.lang3.StringUtils;
import org.iidcheck.internal.options.Option;

/** The text of --help. */
final class Help {
  private static final int WIDTH = 100;
  private static final int INDENT = 28;

  private Help() {}

  static String of(Command command) {
    StringBuilder text = new StringBuilder("Usage: iidcheck " + command.name() + " [options]");
    text.append(command.operands() == null ? "" : " " + command.operands())
        .append("\n\n")
        .append(wrap(command.summary() + " " + command.detail(), 0))
        .append("\nOptions:\n");
    for (Option<?> option : Arguments.accepted(command)) {
      String value = option.isSwitch() ? "" : " " + option.type().placeholder();
      text.append(entry(option.flag() + value, option.help()));
    }
    text.append(entry("--help, --version", "Print this help, or the version."))
        .append("\nExamples:\n");
    command
        .examples()
        .forEach(one -> text.append("  iidcheck " + command.name() + " " + one + "\n"));
    return text
        + "\n"
        + "Exit codes: 0 done; 2 bad usage or input; 3 stopped by --fail-on or"
        + " --fail-on-dependence; 1 a bug.\n";
  }

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            iidcheck tests whether the samples of an expression matrix are independent.

            Usage: iidcheck <command> [options]

            Commands ('run' does all the others in one go):
            """);
    for (Command command : Commands.ALL) {
      text.append(entry(command.name(), command.summary()));
    }
    return text
        + "\nExample:\n  iidcheck run "
        + Commands.RUN.examples().get(0)
        + "\n\n'iidcheck <command> --help' lists a command's options.\n";
  }

  private static String entry(String term, String description) {
    return "  " + StringUtils.rightPad(term + " ", INDENT - 2) + wrap(description, INDENT);
  }

  /** A word that is longer than a line stays whole. */
  private static String wrap(String paragraph, int indent) {
    String line = "(.{1," + (WIDTH - indent) + "}|\\S+)(?: |$)";
    return paragraph.replaceAll(line, "$1\n" + " ".repeat(indent)).stripTrailing() + "\n";
  }
}
