package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules whose breach shows only on a Nextflow or a storage that the tests cannot run. */
class DirectivesTest {
  private static final Path WORKFLOWS = Checkout.MAIN.getParent();

  /** From 25.10 the array's own task has no inputs, and naming one hangs the run. */
  @Test
  void noDirectiveThatAJobArrayEvaluatesNamesAnInput() throws IOException {
    String config = Files.readString(WORKFLOWS.resolve("cluster.config"));
    List<String> arrays = found("withName: IIDCHECK_(\\w+) \\{[^}]*\\barray\\b", config);
    assertFalse(arrays.isEmpty());

    for (String process : arrays) {
      String module =
          Files.readString(
              WORKFLOWS.resolve("modules/" + process.toLowerCase(Locale.ROOT) + "/main.nf"));
      List<String> inputs =
          found("\\b(?:val|path)[( ](\\w+)", found("(?s)input:(.*)output:", module).get(0));
      assertFalse(inputs.isEmpty());
      // Only the array's members evaluate these two.
      String directives =
          found("(?s)\nprocess (.*)input:", module)
              .get(0)
              .replaceAll("(?m)^ *(//|tag |errorStrategy ).*", "");
      assertEquals(List.of(), found("\\b(" + String.join("|", inputs) + ")\\b", directives));
    }
  }

  /** The local executor refuses a work directory on S3 or GCS. */
  @Test
  void noModuleChoosesItsExecutor() throws IOException {
    try (Stream<Path> modules = Files.list(WORKFLOWS.resolve("modules"))) {
      for (Path module : modules.toList()) {
        String source = Files.readString(module.resolve("main.nf"));
        assertEquals(List.of(), found("(?m)^ *(executor\\b.*|exec:)", source), module.toString());
      }
    }
  }

  /** A host that enables containers uses none for a module that names none. */
  @Test
  void everyModuleNamesAContainer() throws IOException {
    try (Stream<Path> modules = Files.list(WORKFLOWS.resolve("modules"))) {
      for (Path module : modules.toList()) {
        assertEquals(
            1,
            found("(?m)^ *(container) ", Files.readString(module.resolve("main.nf"))).size(),
            module.toString());
      }
    }
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
