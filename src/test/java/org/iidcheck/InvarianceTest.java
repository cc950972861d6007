package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results depend on the input, the options and the seed, and on nothing else. */
class InvarianceTest {
  @TempDir Path folder;

  private JsonNode run(String matrix, Object... options) {
    return Cli.run(
        folder.resolve("out"),
        "--matrix",
        Data.write(folder, "x.tsv", matrix),
        "--input",
        Data.write(
            folder, "s.csv", Data.sheet("group=" + "ab".repeat(75), "lane=" + "xxxyyz".repeat(25))),
        "--group",
        "group",
        "--batch",
        "lane",
        "--permutations",
        "299",
        "--rotations",
        "19",
        "--simulations",
        "3",
        List.of(options));
  }

  private static void assertAlike(JsonNode expected, JsonNode actual, String where) {
    assertEquals(expected.size(), actual.size(), where);
    if (expected.isNumber()) {
      assertEquals(
          expected.asDouble(),
          actual.asDouble(),
          1e-7 * Math.max(1, Math.abs(expected.asDouble())),
          where);
    } else if (expected.isObject()) {
      expected
          .properties()
          .forEach(
              field ->
                  assertAlike(
                      field.getValue(), actual.get(field.getKey()), where + "/" + field.getKey()));
    } else if (expected.isArray()) {
      IntStream.range(0, expected.size())
          .forEach(i -> assertAlike(expected.get(i), actual.get(i), where + "/" + i));
    } else {
      assertEquals(expected, actual, where);
    }
  }

  @Test
  void threadsLocaleTimeZoneAndGeneOrderChangeNothingButTheSeedDoes() {
    String matrix = Data.tsv(Data.values(900, 150, 1));
    JsonNode base = run(matrix, "--threads", "1");
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      assertEquals(base, run(matrix, "--threads", "5"));
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
    List<String> lines = new ArrayList<>(matrix.lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    assertAlike(base, run(String.join("\n", lines)), "");
    assertNotEquals(base.at("/scopes/0/tests"), run(matrix, "--seed", "2").at("/scopes/0/tests"));
  }

  @Test
  void theLibraryGivesTheCommandsResults() throws IOException {
    double[][] x = Data.values(300, 12, 2);
    Path file = Data.write(folder, "x.tsv", Data.tsv(x));
    Path sheet = Data.write(folder, "s.csv", Data.sheet("group=aaaaaabbbbbb"));
    Cli.run(folder, "--matrix", file, "--input", sheet, "--group", "group", "--simulations", "4");
    String expected = Files.readString(folder.resolve("results.json"));
    CheckResult fromFile =
        IidCheck.ofFile(file)
            .option("input", sheet.toString())
            .option("group", "group")
            .option("simulations", "4")
            .run();
    assertEquals(expected, fromFile.json());
    assertEquals(
        Cli.json(folder.resolve("results.json")).at("/verdict/call").asText(), fromFile.call());
    Map<String, List<String>> annotations =
        Map.of("group", "aaaaaabbbbbb".chars().mapToObj(Character::toString).toList());
    IidCheck inMemory =
        IidCheck.ofValues(Scenario.names("g", 300), Scenario.names("s", 12), x, annotations);
    inMemory
        .option("group", "group")
        .option("simulations", "4")
        .run()
        .writeTo(folder.resolve("library"));
    assertEquals(expected, Files.readString(folder.resolve("library/results.json")));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> inMemory.option("gruop", "x"))
            .getMessage()
            .contains("'group'"));
  }
}
