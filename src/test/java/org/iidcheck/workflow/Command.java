package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program started as a user would start it, without the user's own settings. */
final class Command {
  /** Ends a program that hangs. R CMD check alone takes five minutes on a busy machine. */
  private static final int TIMEOUT_MINUTES = 20;

  private final Path directory;
  private final ProcessBuilder builder;

  Command(Path directory, Path program) {
    this.directory = directory;
    builder = new ProcessBuilder(program.toString()).directory(directory.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("IIDCHECK_.*|NXF_.*|JAVA_OPTS|JAVA_TOOL_OPTIONS"));
  }

  /** The checkout's launcher on the jar that Maven has just packaged. */
  static Command iidcheck(Path directory) {
    return new Command(directory, Checkout.ROOT.resolve("bin/iidcheck"))
        .env("IIDCHECK_JAR", Checkout.JAR);
  }

  Command with(Object... arguments) {
    return withAll(List.of(arguments));
  }

  Command withAll(List<?> arguments) {
    arguments.forEach(argument -> builder.command().add(argument.toString()));
    return this;
  }

  Command env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  Running start() throws IOException {
    Path out = Files.createTempFile(directory, "command", ".out");
    Path err = Files.createTempFile(directory, "command", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    return new Running(process, out, err);
  }

  Result run() throws IOException, InterruptedException {
    return start().await();
  }

  record Running(Process process, Path out, Path err) {
    Result await() throws IOException, InterruptedException {
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        kill();
        fail("Timed out after printing:\n" + Files.readString(out) + Files.readString(err));
      }
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    void awaitOutput(String text) throws IOException, InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(TIMEOUT_MINUTES);
      while (!Files.readString(out).contains(text)) {
        assertTrue(process.isAlive() && System.nanoTime() < deadline, Files.readString(out));
        Thread.sleep(50);
      }
    }

    /** Ends the program and its children with no chance to clean up. */
    void kill() throws InterruptedException {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
    }
  }

  record Result(int exitCode, String out, String err) {
    Result assertExit(int expected) {
      assertEquals(expected, exitCode, out + err);
      return this;
    }

    Result assertSays(String text) {
      assertTrue((out + err).contains(text), () -> "No '" + text + "' in:\n" + out + err);
      return this;
    }
  }
}
