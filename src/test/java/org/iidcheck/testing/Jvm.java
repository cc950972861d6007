package org.iidcheck.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Commands that start the classes under test in a JVM of their own. */
public final class Jvm {
  /** What the launcher and the jar's manifest give, which also makes a short run faster. */
  public static final List<String> AS_LAUNCHED =
      List.of(
          "@" + Path.of("workflows/jvm.options").toAbsolutePath(),
          "-XX:+UseSerialGC",
          "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");

  private Jvm() {}

  /** Lists among the arguments are spliced in. */
  public static Object[] command(List<String> flags, Class<?> main, Object... args) {
    return Stream.concat(
            Stream.of(
                System.getProperty("java.home") + "/bin/java",
                flags,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()),
            Arrays.stream(args))
        .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
        .toArray();
  }
}
