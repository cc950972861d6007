package org.iidcheck.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, a run ends in whole results or in one message. */
@Slow
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("iidcheck.mutations", 100);
  private static final String LETTERS = "\t\n\r,;\" #!.-e0123456789NA\0\u00ff";

  @TempDir Path folder;

  private static byte[] original(String format) throws IOException {
    return switch (format) {
      case "tsv" -> Fixture.TSV.getBytes(UTF_8);
      case "csv" ->
          Fixture.TSV
              .replace('\t', ';')
              .replace('.', ',')
              .replaceAll("(g\\d+)", "\"$1\"")
              .getBytes(StandardCharsets.UTF_16);
      case "counts" -> Fixture.TSV.replaceAll("\\.(\\d)\\d*", "$1").getBytes(UTF_8);
      case "gzip" -> Fixture.gzip(original("tsv"));
      case "transposed" -> Fixture.transposed(Fixture.TSV).getBytes(UTF_8);
      case "geo" -> Fixture.geo().getBytes(UTF_8);
      case "gct12" -> Fixture.gct12().getBytes(UTF_8);
      case "gct13" -> Fixture.gct13().getBytes(UTF_8);
      case "maxquant" -> Fixture.maxQuant().getBytes(UTF_8);
      case "families" -> Fixture.families("$1 Intensity", "$1 Spectral Count").getBytes(UTF_8);
      case "header rows" -> Fixture.headerRows().getBytes(UTF_8);
      case "long" -> Fixture.longTable().getBytes(UTF_8);
      case "assays" -> Fixture.assaysInColumns().getBytes(UTF_8);
      case "annotated" ->
          Fixture.withColumn(
                  Fixture.withColumn(Fixture.TSV, "bp", row -> 900 * row)
                      .replaceAll("(?m)^g\\d+", "Endogenous"),
                  "Name",
                  row -> "g" + row)
              .getBytes(UTF_8);
      case "msstats" -> Instruments.msStats().getBytes(UTF_8);
      case "wells" -> Instruments.wells().getBytes(UTF_8);
      case "metabolon" -> Instruments.metabolon().getBytes(UTF_8);
      case "adat" -> Instruments.adat().getBytes(UTF_8);
      case "scales" -> Instruments.sideBySide("$1", "$1.1").getBytes(UTF_8);
      case "packed" -> Instruments.packed();
      case "contrasts table" ->
          "id,variable,reference,target,blocking\none,group,a,b,lane\n".getBytes(UTF_8);
      case "contrasts yaml" ->
          """
          contrasts:
            - id: one
              comparison: [group, a, b]
              blocking_factors: [lane]
            - id: two
              formula: "~ 0 + group + run"
              make_contrasts_str: "groupb - groupa"
          """
              .getBytes(UTF_8);
      case "sheet" -> Fixture.SHEET.replaceAll(",(\\d),", ",2024-01-0$1 10:30,").getBytes(UTF_8);
      case "cls" -> "8 2 1\n# a b\n0 1 0 1 1 0 0 1\n".getBytes(UTF_8);
      default -> Files.readAllBytes(Fixture.resource(format));
    };
  }

  private static byte[] mutate(byte[] original, UniformRandomProvider random) {
    byte[] bytes = original.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 1; changes--) {
      // Half of the changes go to the front, where the structure is.
      int at = random.nextInt(random.nextBoolean() ? bytes.length : 1 + bytes.length / 10);
      int length = Math.min(bytes.length - at, 1 + random.nextInt(40));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      switch (random.nextInt(6)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1, 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 3 -> bytes[at] = (byte) LETTERS.charAt(random.nextInt(LETTERS.length()));
        default -> {
          boolean repeat = random.nextBoolean();
          int resume = repeat ? at : at + length;
          out.write(bytes, 0, repeat ? at + length : at);
          out.write(bytes, resume, bytes.length - resume);
          bytes = out.toByteArray();
        }
      }
    }
    return bytes;
  }

  @ParameterizedTest
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(
      strings = {
        "tsv",
        "csv",
        "counts",
        "gzip",
        "transposed",
        "geo",
        "gct12",
        "gct13",
        "maxquant",
        "families",
        "header rows",
        "long",
        "assays",
        "annotated",
        "msstats",
        "wells",
        "metabolon",
        "adat",
        "scales",
        "packed",
        "contrasts table",
        "contrasts yaml",
        "sheet",
        "cls",
        "study.xlsx",
        "dense.h5ad",
        "csr.h5ad",
        "lzf.h5ad"
      })
  void aDamagedFileEndsInSuccessOrExitCode2(String format) throws IOException {
    UniformRandomProvider random = Data.random(format.hashCode());
    Path clean = Data.write(folder, "clean.tsv", Fixture.TSV);
    Path file = folder.resolve("damaged");
    List<Object> options =
        switch (format) {
          case "sheet" ->
              List.of(
                  "--matrix",
                  clean,
                  "--input",
                  file,
                  "--group",
                  "group",
                  "--order",
                  "run",
                  "--batch",
                  "lane");
          case "contrasts table", "contrasts yaml" ->
              List.of(
                  "--matrix",
                  clean,
                  "--input",
                  Data.write(folder, "clean.csv", Fixture.SHEET),
                  "--contrasts",
                  file);
          case "cls" -> List.of("--matrix", clean, "--input", file);
          case "header rows" ->
              List.of("--matrix", file, "--group", "class", "--order", "injection order");
          case "long" -> List.of("--matrix", file, "--group", "arm");
          case "transposed", "assays" -> List.of("--matrix", file, "--transpose");
          case "geo", "gct13", "packed" -> List.of("--matrix", file, "--group", "tissue");
          default -> List.of("--matrix", file);
        };
    Set<Integer> codes = new HashSet<>();
    for (int round = 0; round <= ROUNDS; round++) {
      Files.write(file, round == 0 ? original(format) : mutate(original(format), random));
      Path outdir = folder.resolve("out" + round);
      Cli cli =
          Cli.call(
              "run",
              options,
              "--outdir",
              outdir,
              "--permutations",
              19,
              "--rotations",
              19,
              "--simulations",
              0,
              "--threads",
              1);
      codes.add(cli.code());
      if (cli.code() == 0) {
        try (Stream<Path> files = Files.walk(outdir)) {
          List<Path> results = files.filter(path -> path.endsWith("results.json")).toList();
          assertFalse(results.isEmpty());
          results.forEach(path -> assertTrue(Cli.json(path).at("/verdict/p").isNumber()));
        }
      } else if (format.startsWith("contrasts")) {
        // The sound contrasts of a file still run, and each other one has its message.
        assertFalse(cli.err().isEmpty() || cli.err().contains("Exception"), cli.err());
      } else {
        cli.refusedWith();
        assertFalse(Files.exists(outdir));
      }
    }
    assertEquals(Set.of(0, 2), codes);
  }
}
