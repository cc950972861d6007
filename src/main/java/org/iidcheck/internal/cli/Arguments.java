package org.iidcheck.internal.cli;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** A command line, parsed. */
record Arguments(Settings settings, List<String> operands) {
  private static final List<Setting> COMMON =
      List.of(Setting.THREADS, Setting.QUIET, Setting.TIMINGS);

  /** These take lists, so giving one twice adds to it. */
  private static final Set<Setting> REPEATABLE =
      Set.of(Setting.GROUP, Setting.BATCH, Setting.DROP_COLUMNS);

  static List<Setting> accepted(Command.Usage usage) {
    return Stream.concat(usage.settings().stream(), COMMON.stream()).toList();
  }

  static Arguments parse(Command.Usage usage, String[] args) {
    List<Setting> accepted = accepted(usage);
    Options options = new Options();
    for (Setting setting : accepted) {
      options.addOption(
          Option.builder().longOpt(setting.key()).hasArg(setting.argument() != null).get());
    }
    String seeHelp = " See 'iidcheck " + usage.name() + " --help'.";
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
      List<String> flags = accepted.stream().map(Setting::flag).toList();
      String hint =
          flags.contains(typed)
              ? typed + " takes no value."
              : "Unknown option "
                  + Words.quote(typed)
                  + "."
                  + Words.suggestion(
                      flags.stream()
                          .filter(flag -> flag.startsWith(typed))
                          .findFirst()
                          .orElse(typed),
                      flags);
      throw new UserError(hint + seeHelp, e);
    } catch (MissingArgumentException e) {
      throw new UserError("--" + e.getOption().getLongOpt() + " needs a value." + seeHelp, e);
    } catch (ParseException e) {
      throw new UserError(e.getMessage() + "." + seeHelp, e);
    }
    if (usage.operands() == null && !line.getArgList().isEmpty()) {
      throw new UserError(
          Words.quote(line.getArgList().get(0))
              + " follows no option. Separate the items of a list by commas, and quote a value that"
              + " has spaces."
              + seeHelp);
    }
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : accepted) {
      if (line.hasOption(setting.key())) {
        List<String> values =
            setting.argument() == null
                ? List.of("true")
                : Arrays.stream(line.getOptionValues(setting.key())).distinct().toList();
        if (values.size() > 1 && !REPEATABLE.contains(setting)) {
          throw new UserError(
              setting.flag()
                  + " was given more than once: "
                  + Words.quote(values)
                  + ". Give one value.");
        }
        given.put(setting, String.join(",", values));
      }
    }
    return new Arguments(new Settings(given), line.getArgList());
  }
}
