package org.iidcheck.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Outside programs that tests compare with. Without one its test is skipped, except in CI. */
public final class Tools {
  /** Debian's own Python, which is the one that sees Debian's packages. */
  public static final String PYTHON =
      Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

  private Tools() {}

  /** The exit code, and standard output and error together. */
  public record Finished(int code, String output) {}

  public static Finished execute(Path folder, Object... command) {
    try {
      Path log = Files.createTempFile("iidcheck-test", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
      builder.environment().put("LC_ALL", "C.UTF-8");
      Process process =
          builder
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly();
      }
      Finished finished =
          new Finished(process.waitFor(), new String(Files.readAllBytes(log), UTF_8));
      Files.delete(log);
      return finished;
    } catch (IOException e) {
      return new Finished(127, e.toString());
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The output of a command that must succeed. */
  public static String output(Path folder, Object... command) {
    Finished finished = execute(folder, command);
    assertEquals(0, finished.code, finished.output);
    return finished.output;
  }

  /** The probe must exit with 0 only if all that it looks for is there. A warning is not enough. */
  public static void require(Object... probe) {
    // A probe can take as long as its test. Where nothing may be skipped, the test itself fails.
    if (System.getenv("IIDCHECK_REQUIRE_TOOLS") == null) {
      Finished finished = execute(Path.of("."), probe);
      assumeTrue(finished.code == 0, Arrays.toString(probe) + " fails: " + finished.output);
    }
  }

  /** Programs, by path or on the PATH, separated by spaces. */
  public static void requirePrograms(String programs) {
    require("bash", "-c", "type -P " + programs);
  }

  /** R and its packages, separated by spaces. Loading them shows a missing dependency too. */
  public static void requireR(String packages) {
    require(
        "Rscript",
        "-e",
        "for (name in scan(text = '" + packages + "', what = '')) loadNamespace(name)");
  }

  public static String python(Path folder, String modules, String script) {
    require(PYTHON, "-c", "import " + modules.replace(' ', ','));
    return output(folder, PYTHON, "-W", "ignore", "-c", script);
  }

  public static String r(Path folder, String packages, String script) {
    requireR(packages);
    return output(folder, "Rscript", Data.write(folder, "script.R", script));
  }
}
