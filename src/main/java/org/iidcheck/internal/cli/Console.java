package org.iidcheck.internal.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;

/**
 * What the user sees: results on standard output; progress, warnings and errors on standard error.
 */
final class Console implements Progress {
  private static final long SECOND = 1_000_000_000L;
  private static final int BAR = 24;
  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier clock;
  private boolean quiet;
  private boolean timings;

  private String task = "";
  private long taskStart;
  private long lastShown;
  private boolean barShown;

  Console(PrintStream out, PrintStream err, boolean terminal, LongSupplier clock) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  /** Takes on what the command line says of it, once that has been read. */
  void follow(GivenOptions given) {
    quiet = given.on(OptionCatalog.QUIET);
    timings = given.on(OptionCatalog.TIMINGS);
  }

  void say(String line) {
    if (!quiet) {
      print(out, line);
    }
  }

  void warn(String line) {
    note("Warning: " + line);
  }

  void fail(String message) {
    print(err, "iidcheck: " + message);
  }

  @Override
  public void note(String text) {
    if (!quiet) {
      print(err, text);
    }
  }

  @Override
  public void timed(String stage, double seconds) {
    if (timings) {
      print(err, stage + " " + Words.fixed(seconds, 3));
    }
  }

  private synchronized void print(PrintStream stream, String line) {
    clearBar();
    stream.println(Words.printable(spelled(line)));
  }

  private void clearBar() {
    if (barShown) {
      err.print("\r\033[K");
      err.flush();
      barShown = false;
    }
  }

  /** A task shows nothing until it has proved slow. */
  @Override
  public synchronized void advance(String name, long done, long total) {
    long now = clock.getAsLong();
    if (done == 0 || !name.equals(task)) {
      task = name;
      taskStart = now;
      lastShown = now;
    }
    if (done >= total) {
      clearBar();
      return;
    }
    long running = now - taskStart;
    // In a log, lines grow sparser as the task goes on.
    long pause =
        terminal ? (barShown ? SECOND / 10 : SECOND / 2) : Math.max(5 * SECOND, running / 3);
    if (quiet || done == 0 || now - lastShown < pause) {
      return;
    }
    lastShown = now;
    String left = Words.duration((double) running / SECOND * (total - done) / done);
    String state = 100 * done / total + "%, about " + left + " left";
    if (terminal) {
      int filled = (int) (BAR * done / total);
      String label = Words.printable(name.length() > 22 ? name.substring(0, 22) : name);
      err.print(
          "\r\033[K" + label + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state);
      err.flush();
      barShown = true;
    } else {
      print(err, name + ": " + state);
    }
  }

  /** The text with options spelled as the user typed them. */
  static String spelled(String text) {
    return Launcher.IS_WORKFLOW ? Steps.asParameters(text) : text;
  }
}
