package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;

/** One small study, and what importing a file gives. */
final class Fixture {
  static final int SAMPLES = 8;
  static final double[][] VALUES = Data.values(40, SAMPLES, 1);
  static final String TSV = Data.tsv(VALUES);
  static final List<String> GROUPS = List.of("a", "b", "a", "b", "b", "a", "a", "b");
  static final String SHEET = Data.sheet("group=ababbaab", "run=87654321", "lane=xxyyzzxx");

  private Fixture() {}

  /** A study, copied out of its storage. */
  record Read(Origin origin, Design design, List<String> genes, Matrix values) {
    List<String> groups() {
      return Indices.pick(design.groups().levels(), design.groups().codes());
    }

    String said() {
      return String.join("\n", origin.notes()) + "\n" + String.join("\n", origin.warnings());
    }

    Read isTheCleanMatrix() {
      assertEquals(Scenario.names("g", VALUES.length), genes);
      assertEquals(Scenario.names("s", SAMPLES), design.sampleIds());
      return hasTheCleanValues();
    }

    Read hasTheCleanValues() {
      assertArrayEquals(
          Arrays.stream(VALUES).flatMapToDouble(Arrays::stream).toArray(), values.values());
      return this;
    }
  }

  /** Options come as setting, value, setting, value. */
  static Read read(Path matrix, Object... options) {
    Map<Option<?>, String> given = new HashMap<>(Map.of(OptionCatalog.MATRIX, matrix.toString()));
    for (int i = 0; i < options.length; i += 2) {
      given.put((Option<?>) options[i], options[i + 1].toString());
    }
    try (Workers workers = new Workers(2, Progress.NONE);
        Study study = ImportStep.load(new GivenOptions(given), null, workers)) {
      return new Read(study.origin(), study.design(), study.geneIds(), study.values().toMatrix());
    }
  }

  static void refused(org.junit.jupiter.api.function.Executable reading, String... parts) {
    String message = assertThrows(UserError.class, reading).getMessage();
    Arrays.stream(parts)
        .forEach(
            part -> assertTrue(message.contains(part), "expected <" + part + "> in: " + message));
  }

  /** The table with a column put in after the ids. Its cells come from the row's number, from 1. */
  static String withColumn(String table, String name, IntFunction<Object> cell) {
    List<String> lines = table.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(
            row ->
                lines
                        .get(row)
                        .replaceFirst(
                            "\t",
                            Matcher.quoteReplacement(
                                "\t" + (row == 0 ? name : cell.apply(row)) + "\t"))
                    + "\n")
        .collect(Collectors.joining());
  }

  /** The table with one cell replaced. Lines and columns count from 1. */
  static String withCell(String table, int line, int column, String text) {
    List<String> lines = new ArrayList<>(table.lines().toList());
    String[] cells = lines.get(line - 1).split("\t", -1);
    cells[column - 1] = text;
    lines.set(line - 1, String.join("\t", cells));
    return String.join("\n", lines) + "\n";
  }

  static String transposed(String table) {
    List<String[]> rows = table.lines().map(line -> line.split("\t", -1)).toList();
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(
            column ->
                rows.stream().map(row -> row[column]).collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static String geo() {
    String quoted = TSV.replaceFirst("gene", "ID_REF").replaceAll("([gs]\\d+)", "\"$1\"");
    // The two characteristics change lines halfway, as they do in real series.
    IntFunction<String> tissue = j -> "\t\"tissue: " + GROUPS.get(j) + "\"";
    IntFunction<String> day = j -> "\t\"scan day: " + (SAMPLES - j) + "\"";
    return "!Series_title\t\"A study, with \"quotes\"\"\n\n!Sample_characteristics_ch1"
        + IntStream.range(0, SAMPLES)
            .mapToObj(j -> (j < 4 ? tissue : day).apply(j))
            .collect(Collectors.joining())
        + "\n!Sample_characteristics_ch1"
        + IntStream.range(0, SAMPLES)
            .mapToObj(j -> (j < 4 ? day : tissue).apply(j))
            .collect(Collectors.joining())
        + "\n!series_matrix_table_begin\n"
        + quoted
        + "!series_matrix_table_end\n";
  }

  static String gct12() {
    return "#1.2\n40\t8\n" + withColumn(TSV, "Description", row -> 1000 + row);
  }

  static String gct13() {
    String table = withColumn(withColumn(TSV, "length", row -> row), "symbol", row -> "-666");
    return "#1.3\n40\t8\t2\t1\n"
        + table.replaceFirst("\n", "\ntissue\tna\tna\t" + String.join("\t", GROUPS) + "\n");
  }

  static String maxQuant() {
    String table =
        TSV.replaceFirst("gene", "Protein IDs").replaceAll("\ts(\\d)", "\tLFQ intensity s$1")
            + "decoy"
            + "\t5".repeat(SAMPLES)
            + "\nunseen"
            + "\t0".repeat(SAMPLES)
            + "\n";
    return withColumn(
        withColumn(
            withColumn(table, "Reverse", row -> row == 41 ? "+" : ""), "Intensity s1", row -> row),
        "Peptide counts (all)",
        row -> row % 2 == 0 ? "3;2" : "4");
  }

  /** The clean values under one name, such as "$1 Area", and row numbers under another. */
  static String families(String clean, String other) {
    String table = TSV.replaceAll("(s\\d)", clean);
    for (int j = SAMPLES; j > 0; j--) {
      table = withColumn(table, other.replace("$1", "s" + j), row -> row);
    }
    return table;
  }

  static String headerRows() {
    return "\t\tClass\t"
        + String.join("\t", GROUPS)
        + "\n\t\tInjection order\t8\t7\t6\t5\t4\t3\t2\t1\n"
        + withColumn(withColumn(TSV, "Isotope parent", row -> 7), "Drift", row -> row + 0.5);
  }

  /** A row for each gene and sample, with the sample's group in "arm". */
  static String longTable() {
    StringBuilder table = new StringBuilder("SampleID\tAssay\tarm\tLOD\tNPX\n");
    List<String> lines = TSV.lines().skip(1).toList();
    for (int j = 0; j < SAMPLES; j++) {
      for (String line : lines) {
        String[] cells = line.split("\t", -1);
        table
            .append(String.join("\t", "s" + (j + 1), cells[0], GROUPS.get(j), "0.5", cells[j + 1]))
            .append('\n');
      }
    }
    return table.toString();
  }

  /** Samples in rows, between rows that describe the assays, and beside their plates. */
  static String assaysInColumns() {
    List<String> lines = transposed(TSV).lines().toList();
    return "Panel"
        + "\tP".repeat(42)
        + "\n"
        + lines.get(0).replace("gene", "Assay").replace('g', 'a')
        + "\tPlate ID\tQC Deviation\n"
        + lines.get(0).replace("gene", "OlinkID")
        + "\n\n"
        + IntStream.range(0, SAMPLES)
            .mapToObj(j -> lines.get(j + 1) + "\t" + GROUPS.get(j) + "\t0.1\n")
            .collect(Collectors.joining())
        + "\nLOD"
        + "\t0.5".repeat(40)
        + "\nNormalization"
        + "\tIntensity".repeat(40)
        + "\n";
  }

  static Path resource(String name) {
    return Path.of("src/test/resources/inputs", name);
  }
}
