package org.iidcheck.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.util.Records;

/** summary.tsv, with a row for each contrast. The workflow writes the same columns. */
public final class ContrastSummary {
  public static final String SIGNATURE =
      "\\Aid\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage[\t\n]";

  private static final List<String> COLUMNS =
      List.of(
          "id",
          "call",
          "p",
          "genes",
          "samples",
          "pairs",
          "folder",
          "step",
          "message",
          "action",
          "variable",
          "reference",
          "target",
          "discoveries");

  private ContrastSummary() {}

  /** One contrast's cells, by column. */
  public record Line(Map<String, Object> cells) {
    public static Line of(String id, String variable, String reference, String target) {
      return new Line(
          Map.of("id", id, "variable", variable, "reference", reference, "target", target));
    }

    public Line failed(String message) {
      return with(Map.of("call", "error", "message", message));
    }

    public Line finished(String folder, Results results) {
      Results.RepairResult repair = results.repair();
      Integer discoveries = repair == null ? null : repair.discoveriesRepaired();
      return with(
          Map.of(
              "call", Records.word(results.verdict().call()),
              "p", results.verdict().p(),
              "genes", results.study().genes(),
              "samples", results.study().samples(),
              "pairs", results.pairs().size(),
              "folder", folder,
              "message", String.join(" ", results.verdict().reasons()),
              "action", Records.word(results.verdict().action()),
              "discoveries", discoveries == null ? "" : discoveries));
    }

    private Line with(Map<String, Object> more) {
      Map<String, Object> all = new HashMap<>(cells);
      all.putAll(more);
      return new Line(all);
    }

    private List<Object> pick(List<String> columns) {
      return columns.stream().map(column -> cells.getOrDefault(column, "")).toList();
    }
  }

  public static void write(List<Line> lines, Path path) throws IOException {
    try (Tsv table = new Tsv(path, COLUMNS)) {
      for (Line line : lines) {
        table.row(line.pick(COLUMNS));
      }
    }
  }

  /** The main columns, for the terminal. */
  public static List<String> brief(List<Line> lines) {
    List<String> shown = List.of("id", "call", "action", "samples", "discoveries");
    return Summary.aligned(
        Stream.concat(
                Stream.of(shown),
                lines.stream().map(line -> line.pick(shown).stream().map(String::valueOf).toList()))
            .toList());
  }
}
