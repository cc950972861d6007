package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.options.Option;

/** The text of --help. */
final class Help {
  private static final int WIDTH = 100;
  private static final int INDENT = 28;

  private Help() {}

  static String of(Command.Usage usage) {
    StringBuilder text = new StringBuilder("Usage: iidcheck " + usage.name() + " [options]");
    text.append(usage.operands() == null ? "" : " " + usage.operands())
        .append("\n\n")
        .append(wrap(usage.summary() + " " + usage.detail(), 0))
        .append("\nOptions:\n");
    for (Option<?> option : Arguments.accepted(usage)) {
      text.append(
          entry(
              option.flag() + (option.isSwitch() ? "" : " " + option.type().placeholder()),
              option.help()));
    }
    text.append(entry("--help, --version", "Print this help, or the version."))
        .append("\nExamples:\n");
    usage.examples().forEach(one -> text.append("  iidcheck " + usage.name() + " " + one + "\n"));
    return text
        + "\n"
        + "Exit codes: 0 done; 2 bad usage or input; 3 stopped by --fail-on or"
        + " --fail-on-dependence; 1 a bug.\n";
  }

  static String overview(List<Command> commands) {
    StringBuilder text =
        new StringBuilder(
            "iidcheck tests whether the samples of an expression matrix are independent.\n\n");
    text.append(
        "Usage: iidcheck <command> [options]\n\nCommands ('run' does all the others in one go):\n");
    for (Command command : commands) {
      text.append(entry(command.usage().name(), command.usage().summary()));
    }
    return text
        + "\nExample:\n  iidcheck run "
        + commands.get(0).usage().examples().get(0)
        + "\n\n'iidcheck <command> --help' lists a command's options.\n";
  }

  private static String entry(String term, String description) {
    return "  "
        + term
        + " ".repeat(Math.max(1, INDENT - 2 - term.length()))
        + wrap(description, INDENT);
  }

  /** A word that is longer than a line stays whole. */
  private static String wrap(String paragraph, int indent) {
    String line = "(.{1," + (WIDTH - indent) + "}|\\S+)(?: |$)";
    return paragraph.replaceAll(line, "$1\n" + " ".repeat(indent)).stripTrailing() + "\n";
  }
}
