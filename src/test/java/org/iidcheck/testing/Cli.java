package org.iidcheck.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.cli.Main;

/** Runs iidcheck's command line in this JVM. */
public record Cli(int code, String out, String err) {
  public static final Path EXAMPLE = Path.of("test-profiles/bladder/bladder.tsv.gz");
  public static final Path EXAMPLE_SHEET = Path.of("test-profiles/bladder/bladder.samples.csv");

  /** Few draws, for tests that are not about them. */
  public static final List<String> QUICK =
      List.of("--permutations", "199", "--rotations", "39", "--simulations", "0");

  /** Lists among the arguments are spliced in. */
  public static Cli call(Object... args) {
    String[] words =
        Arrays.stream(args)
            .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
            .map(Object::toString)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            words, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
    return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static Cli succeed(Object... args) {
    Cli cli = call(args);
    assertEquals(0, cli.code, cli.err);
    return cli;
  }

  /** Runs the whole analysis, and returns results.json. */
  public static JsonNode run(Path outdir, Object... args) {
    succeed(Stream.concat(Stream.of("run", "--outdir", outdir), Arrays.stream(args)).toArray());
    return json(outdir.resolve("results.json"));
  }

  public static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> strings(JsonNode array) {
    List<String> strings = new ArrayList<>();
    array.forEach(element -> strings.add(element.asText()));
    return strings;
  }

  /** Asserts exit code 2 and one message, which has each of these parts. */
  public void refusedWith(String... parts) {
    assertEquals(2, code, out + err);
    assertTrue(err.startsWith("iidcheck: ") && err.lastIndexOf("iidcheck: ") == 0, err);
    assertFalse(err.contains("Exception") || err.contains("\tat "), err);
    for (String part : parts) {
      assertTrue(err.contains(part), "expected <" + part + "> in: " + err);
    }
  }
}
