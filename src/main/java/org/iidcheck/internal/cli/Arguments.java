package org.iidcheck.internal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.options.ValueType;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** A command line, parsed. */
record Arguments(GivenOptions options, List<Path> operands) {
  private static final List<Option<?>> COMMON =
      List.of(
          OptionCatalog.THREADS, OptionCatalog.QUIET, OptionCatalog.TIMINGS, OptionCatalog.STATUS);

  static List<Option<?>> accepted(Command command) {
    return Lists.join(command.options(), COMMON);
  }

  static Arguments parse(Command command, String[] args) {
    List<Option<?>> accepted = accepted(command);
    Options options = new Options();
    accepted.forEach(option -> options.addOption(null, option.name(), !option.isSwitch(), ""));
    String seeHelp = " See 'iidcheck " + command.name() + " --help'.";
    CommandLine line;
    try {
      line =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .get()
              .parse(options, args);
    } catch (UnrecognizedOptionException e) {
      String typed = e.getOption().split("=", 2)[0];
      List<String> flags = accepted.stream().map(Option::flag).toList();
      String meant =
          flags.stream().filter(flag -> flag.startsWith(typed)).findFirst().orElse(typed);
      String hint =
          flags.contains(typed)
              ? typed + " takes no value."
              : "Unknown option " + Words.quote(typed) + "." + Words.suggestion(meant, flags);
      throw new UserError(hint + seeHelp, e);
    } catch (MissingArgumentException e) {
      throw new UserError("--" + e.getOption().getLongOpt() + " needs a value." + seeHelp, e);
    } catch (ParseException e) {
      throw new UserError(e.getMessage() + "." + seeHelp, e);
    }
    if (command.operands() == null && !line.getArgList().isEmpty()) {
      throw UserError.of(
          "'{}' follows no option. Separate the items of a list by commas, and quote a value that"
              + " has spaces.{}",
          line.getArgList().get(0),
          seeHelp);
    }
    Map<Option<?>, String> given = new HashMap<>();
    for (Option<?> option : accepted) {
      if (line.hasOption(option.name())) {
        List<String> values =
            option.isSwitch()
                ? List.of("true")
                : Arrays.stream(line.getOptionValues(option.name())).distinct().toList();
        if (values.size() > 1 && !option.type().repeatable()) {
          throw UserError.of(
              "{} was given more than once: '{}'. Give one value.", option.flag(), values);
        }
        given.put(option, String.join(",", values));
      }
    }
    return new Arguments(
        new GivenOptions(given), line.getArgList().stream().map(ValueType::toPath).toList());
  }
}
