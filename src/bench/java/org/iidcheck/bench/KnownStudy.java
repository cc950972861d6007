package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.cli.Main;
import org.iidcheck.internal.util.Words;

/**
 * One row of the scoreboard: a run at the defaults, and what it must give.
 *
 * @param study the folder with matrix.tsv.gz or matrix.h5ad and, if there is one, sheet.csv; or
 *     what stands before .tsv or .tsv.gz, and .samples.csv
 * @param options separated by spaces; an --input among them is relative to the folder of all
 *     studies
 * @param right in words, as {@code holds} tests it on results.json or, with --split, on an array of
 *     all
 */
public record KnownStudy(
    String study, Change change, String options, String right, Predicate<JsonNode> holds) {
  /**
   * Whether the answer was as the row asks, and what it was.
   *
   * @param falseShare of the list, where the true changes are known; else 0
   */
  public record Mark(boolean holds, String given, double falseShare) {
    Mark(boolean holds, String given) {
      this(holds, given, 0);
    }

    /** A list with half as many false genes again as the rate of 0.1 allows is not right. */
    public String word() {
      return !holds ? "MISSED" : falseShare > 0.15 ? "above its rate" : "right";
    }
  }

  /** What is done to a study's files before the run. */
  public record Change(String label, Edit edit) {
    static final Change NONE = new Change("", files -> {});

    Change then(Change next) {
      return new Change(
          label + ", " + next.label,
          files -> {
            edit.apply(files);
            next.edit.apply(files);
          });
    }
  }

  /** It changes the copies in a folder. */
  public interface Edit {
    void apply(Path files) throws IOException;
  }

  /**
   * A field that is added to the results: the list's `ids`, and how many are `true`, `false` and
   * `up`.
   */
  static final String LISTED = "listed";

  /** Another: each sample's row of the sheet, before any change. */
  static final String TRUE_SHEET = "true_sheet";

  static final String MATRIX = "matrix.tsv.gz";
  static final String SHEET = "sheet.csv";

  KnownStudy(String study, String options, String right, Predicate<JsonNode> holds) {
    this(study, Change.NONE, options, right, holds);
  }

  public String title() {
    String name = Path.of(study).getFileName().toString();
    return change.label.isEmpty() ? name : name + ", " + change.label;
  }

  @Override
  public String toString() {
    return title() + " " + options;
  }

  /** Its matrix, from the folder of all studies. */
  Path matrixIn(Path studies) {
    Path folder = studies.resolve(study);
    return Stream.of(
            folder.resolve("matrix.h5ad"), folder.resolve(MATRIX), Path.of(folder + ".tsv"))
        .filter(Files::exists)
        .findFirst()
        .orElse(Path.of(folder + ".tsv.gz"));
  }

  public Mark mark(Path studies) throws IOException {
    Path work = Files.createTempDirectory("scoreboard");
    try {
      Path matrix = Files.write(work.resolve(MATRIX), Files.readAllBytes(matrixIn(studies)));
      Path folder = studies.resolve(study);
      Matcher input = Pattern.compile("--input (\\S+)").matcher(options);
      Path given =
          input.find()
              ? studies.resolve(input.group(1))
              : Files.isDirectory(folder)
                  ? folder.resolve(SHEET)
                  : Path.of(folder + ".samples.csv");
      List<String> rows = Files.exists(given) ? Files.readAllLines(given) : List.of();
      Path sheet = Files.write(work.resolve(SHEET), rows);
      change.edit.apply(work);
      Path out = work.resolve("out");
      String[] words =
          Stream.<Stream<?>>of(
                  Stream.of("run", "--quiet", "--matrix", matrix, "--outdir", out),
                  Stream.of("--input", sheet).filter(unused -> !rows.isEmpty()),
                  Stream.of(input.replaceAll("").split(" ", -1)).filter(word -> !word.isEmpty()))
              .flatMap(some -> some)
              .map(Object::toString)
              .toArray(String[]::new);
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      PrintStream stream = new PrintStream(said, true, UTF_8);
      if (Main.run(words, stream, stream, false) != 0) {
        return new Mark(false, said.toString(UTF_8).strip().replace('\n', ' '));
      }
      if (options.contains("--split ")) {
        return ofParts(out);
      }
      ObjectNode results =
          (ObjectNode) new ObjectMapper().readTree(out.resolve("results.json").toFile());
      List<Listed> list = listed(out.resolve("genes.tsv"), results);
      Predicate<String> changes = changes(folder);
      List<Listed> wrong =
          list.stream().filter(gene -> changes != null && !changes.test(gene.id)).toList();
      results
          .putObject(LISTED)
          .put("true", list.size() - wrong.size())
          .put("false", wrong.size())
          .put("up", list.stream().filter(Listed::up).count());
      ArrayNode ids = ((ObjectNode) results.get(LISTED)).putArray("ids");
      list.forEach(gene -> ids.add(gene.id));
      ObjectNode bySample = results.putObject(TRUE_SHEET);
      for (String row : rows) {
        String[] cells = row.split(",", -1);
        Stream.of(cells).forEach(bySample.putArray(cells[0])::add);
      }
      double share = (double) wrong.size() / Math.max(1, list.size());
      String truth =
          changes == null
              ? ""
              : "; %s false (%s), and %s of the firm"
                  .formatted(
                      Words.count(wrong.size()),
                      Words.percent(share),
                      Words.count(wrong.stream().filter(Listed::firm).count()));
      return new Mark(holds.test(results), describe(results) + truth, share);
    } finally {
      try (Stream<Path> paths = Files.walk(work)) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private Mark ofParts(Path out) throws IOException {
    ArrayNode parts = new ObjectMapper().createArrayNode();
    List<String> given = new ArrayList<>();
    List<String> lines = Files.readAllLines(out.resolve("summary.tsv"));
    int folder = List.of(lines.get(0).split("\t", -1)).indexOf("folder");
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      JsonNode results =
          new ObjectMapper().readTree(out.resolve(cells[folder]).resolve("results.json").toFile());
      parts.add(results);
      given.add(cells[0] + ": " + describe(results) + ".");
    }
    return new Mark(holds.test(parts), String.join(" ", given));
  }

  private record Listed(String id, boolean up, boolean firm) {}

  /** Which features truly change; null unless the study is a spike-in. */
  private Predicate<String> changes(Path folder) throws IOException {
    if (study.equals("tmt_ecoli")) {
      return id -> !id.startsWith("human:");
    }
    Path spiked = folder.resolve("spiked.txt");
    if (!Files.exists(spiked)) {
      return null;
    }
    Set<String> ids = Set.copyOf(Files.readString(spiked).replace("\"", "").lines().toList());
    return ids::contains;
  }

  private static List<Listed> listed(Path genes, JsonNode results) throws IOException {
    if (!results.at("/repair/discoveries").isNumber()) {
      return List.of();
    }
    List<String[]> rows =
        Files.readAllLines(genes).stream().map(line -> line.split("\t", -1)).toList();
    List<String> header = List.of(rows.get(0));
    int q = header.indexOf(results.at("/repair/use").asText() + "_q");
    double rate = results.at("/parameters/fdr").asDouble();
    return rows.stream()
        .skip(1)
        .filter(row -> !row[q].equals("NA") && Double.parseDouble(row[q]) <= rate)
        .map(
            row ->
                new Listed(
                    row[0],
                    !row[header.indexOf("repaired_difference")].startsWith("-"),
                    Boolean.parseBoolean(row[header.indexOf("firm")])))
        .toList();
  }

  private static String describe(JsonNode results) {
    List<String> kinds =
        results.at("/verdict/findings").findValuesAsText("kind").stream().distinct().toList();
    JsonNode genes = results.at("/repair/discoveries");
    return "`"
        + results.at("/verdict/call").asText()
        + (kinds.isEmpty() ? "`" : "` (" + String.join(", ", kinds) + ")")
        + (genes.isNumber()
            ? "; " + Words.count(genes.asInt()) + " in the " + results.at("/repair/use").asText()
            : "; no")
        + " list"
        + (genes.asInt() > 0 && results.at("/repair/firm").isNumber()
            ? ", " + Words.count(results.at("/repair/firm").asInt()) + " firm"
            : "")
        + (results.get("pools").isNull()
            ? ""
            : "; pools from "
                + Words.fixed(results.at("/pools/sd_before").asDouble(), 3)
                + " to "
                + Words.fixed(results.at("/pools/sd_after").asDouble(), 3));
  }
}
