package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Java is told to ignore a flag that it does not know, so nothing else would notice a stale one.
 */
class JvmOptionsTest {
  private static List<String> flags() throws IOException {
    return Files.readAllLines(Path.of("workflows/jvm.options")).stream()
        .filter(line -> line.startsWith("-"))
        .toList();
  }

  private static List<String> found(String pattern) throws IOException {
    List<String> names =
        flags().stream()
            .map(Pattern.compile(pattern)::matcher)
            .filter(Matcher::find)
            .map(match -> match.group(1))
            .toList();
    assertFalse(names.isEmpty(), pattern);
    return names;
  }

  @Test
  void withTheCollectorTheyAreAtMostThirty() throws IOException {
    assertTrue(flags().size() + 1 <= 30, "There are " + flags().size());
  }

  @Test
  void thisJavaHasEachFlag() throws IOException {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    for (String flag : found("^-XX:[+-]?(\\w+)")) {
      assertNotNull(vm.getVMOption(flag), flag);
    }
  }

  @Test
  void eachCommandToTheCompilerNamesWholeClassesThatExist() throws IOException {
    List<String> classes = new ArrayList<>();
    for (Path root :
        List.of(
            Path.of("src/main/java"),
            FileSystems.getFileSystem(URI.create("jrt:/")).getPath("modules/java.base"))) {
      try (Stream<Path> files = Files.walk(root)) {
        files.forEach(file -> classes.add(root.relativize(file).toString().replace('/', '.')));
      }
    }
    for (String named : found("CompileCommand=\\w+,([^,]+)")) {
      assertTrue(named.endsWith("*::*"), named + " names a method, which a refactoring would lose");
      assertTrue(
          classes.stream().anyMatch(name -> name.startsWith(named.replace("*::*", ""))), named);
    }
  }
}
