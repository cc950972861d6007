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
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.iidcheck.internal.math.WarmUp;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.store.RunFiles;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.TooLittleMemory;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** The entry point, and the one place that tells a user's mistake from a bug. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Launcher.endWithParent();
    if (args.length > 0 && args[0].equals("run")) {
      WarmUp.inBackground();
    }
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(run(args, out, err, stderrIsTerminal()));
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
    if (args.length == 0) {
      err.print(Help.overview());
      return Status.failed(Status.Ending.BAD_INPUT, "").exitCode();
    }
    Console console = new Console(out, err, terminal, System::nanoTime);
    Status status = attempt(() -> dispatch(args, out, err, console), err);
    String message = status.message();
    if (message != null) {
      console.fail(message);
    }
    return status.exitCode();
  }

  private static Status dispatch(String[] args, PrintStream out, PrintStream err, Console console) {
    List<String> words = List.of(args);
    boolean help = words.contains("--help") || words.contains("-h") || args[0].equals("help");
    String name = args[0].equals("help") && args.length > 1 ? args[1] : args[0];
    if (words.contains("--version")) {
      out.println("iidcheck " + Version.CURRENT);
      return Status.DONE;
    }
    if (help) {
      boolean general = name.startsWith("-") || name.equals("help");
      out.print(general ? Help.overview() : Help.of(Commands.named(name)));
      return Status.DONE;
    }
    Command command = Commands.named(name);
    Arguments arguments = Arguments.parse(command, Arrays.copyOfRange(args, 1, args.length));
    GivenOptions given = arguments.options();
    console.follow(given);
    Path statusFile = given.find(OptionCatalog.STATUS);
    Consumer<Status> file = statusFile == null ? unused -> {} : Status.reserve(statusFile);
    Status status = attempt(() -> execute(command, arguments, console), err);
    file.accept(status);
    return status;
  }

  private static Status attempt(Supplier<Status> work, PrintStream err) {
    try {
      return work.get();
    } catch (UserError e) {
      return Status.failed(
          e instanceof TooLittleMemory ? Status.Ending.OUT_OF_MEMORY : Status.Ending.BAD_INPUT,
          String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return Status.failed(
          Status.Ending.OUT_OF_MEMORY,
          "There is not enough memory for this study. "
              + Limits.memoryAdvice(2 * Runtime.getRuntime().maxMemory()));
    } catch (RuntimeException e) {
      e.printStackTrace(err);
      String message = "This is a bug in iidcheck {}. Please report it with the lines above.";
      return Status.failed(Status.Ending.BUG, Words.fill(message, Version.CURRENT));
    }
  }

  private static Status execute(Command command, Arguments arguments, Console console) {
    GivenOptions given = arguments.options().checked();
    try (Workers workers = new Workers(given.threads(), console);
        RunFiles files = new RunFiles()) {
      return command
          .work()
          .apply(new Invocation(given, arguments.operands(), console, workers, files));
    }
  }
}
