package org.iidcheck.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.store.RunFiles;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** The entry point, and the one place that tells a user's mistake from a bug. */
public final class Main {
  private static final List<Command> COMMANDS =
      List.of(
          new RunCommand(),
          new ImportStep(),
          new StandardizeStep(),
          new SvdStep(),
          new PairsStep(),
          new PermtestStep(),
          new CalibrateStep(),
          new SimulateNullStep(),
          new FdrStep(),
          new GenesStep(),
          new ReportStep());

  private Main() {}

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(run(args, out, err, stderrIsTerminal()));
  }

  /** For the main method of a single step. */
  static void main(Command command, String[] args) {
    main(
        Stream.concat(Stream.of(command.usage().name()), Arrays.stream(args))
            .toArray(String[]::new));
  }

  private static boolean stderrIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      // Elsewhere only a console can be asked for, and from JDK 22 on a pipe may have one too.
      return Runtime.version().feature() < 22 && Optional.ofNullable(System.console()).isPresent();
    }
  }

  /** Returns the exit code. */
  public static int run(String[] args, PrintStream out, PrintStream err, boolean terminal) {
    Console console = new Console(out, err, terminal, false, false, System::nanoTime);
    try {
      if (args.length == 0) {
        err.print(Help.overview(COMMANDS));
        return Command.BAD_INPUT;
      }
      List<String> words = List.of(args);
      boolean help = words.contains("--help") || words.contains("-h") || args[0].equals("help");
      if (words.contains("--version")) {
        out.println("iidcheck " + Version.CURRENT);
        return Command.DONE;
      }
      String name = args[0].equals("help") && args.length > 1 ? args[1] : args[0];
      if (help && (name.startsWith("-") || name.equals("help"))) {
        out.print(Help.overview(COMMANDS));
        return Command.DONE;
      }
      Command command = find(name);
      if (help) {
        out.print(Help.of(command.usage()));
        return Command.DONE;
      }
      Arguments arguments =
          Arguments.parse(command.usage(), Arrays.copyOfRange(args, 1, args.length));
      Settings settings = arguments.settings();
      console =
          new Console(
              out,
              err,
              terminal,
              settings.on(Setting.QUIET),
              settings.on(Setting.TIMINGS),
              System::nanoTime);
      return execute(command, arguments, console);
    } catch (UserError e) {
      console.fail(String.valueOf(e.getMessage()));
      return Command.BAD_INPUT;
    } catch (OutOfMemoryError e) {
      console.fail(
          "There is not enough memory for this study. "
              + Limits.memoryAdvice(2 * Runtime.getRuntime().maxMemory()));
      return Command.BAD_INPUT;
    } catch (RuntimeException e) {
      console.fail(
          "This is a bug in iidcheck "
              + Version.CURRENT
              + ". Please report it with the lines below.");
      e.printStackTrace(err);
      return Command.BUG;
    }
  }

  private static Command find(String name) {
    List<String> names = COMMANDS.stream().map(command -> command.usage().name()).toList();
    if (!names.contains(name)) {
      String hint =
          name.startsWith("-")
              ? " Options come after the command, as in 'iidcheck run " + name + " ...'."
              : Words.suggestion(name, names);
      throw new UserError(
          "Unknown command " + Words.quote(name) + "." + hint + " See 'iidcheck --help'.");
    }
    return COMMANDS.get(names.indexOf(name));
  }

  private static int execute(Command command, Arguments arguments, Console console) {
    Settings settings = arguments.settings();
    // Every option is checked before any work starts.
    settings.parameters();
    try (Workers workers = new Workers(settings.threads(), console);
        RunFiles files = new RunFiles()) {
      Invocation call = new Invocation(settings, arguments.operands(), console, workers, files);
      if (command.usage().settings().contains(Setting.OUT)) {
        Outputs.requireNotInput(settings.path(Setting.OUT), call.inputs(), Setting.OUT.flag());
      } else {
        Outputs.requireSafe(settings.path(Setting.OUTDIR), call.inputs());
      }
      return command.run(call);
    }
  }
}
