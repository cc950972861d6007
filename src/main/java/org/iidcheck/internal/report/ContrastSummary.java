package org.iidcheck.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.util.Records;
import org.jspecify.annotations.Nullable;

/** summary.tsv, with a row for each study, part or contrast. A row is its cells, by column. */
public final class ContrastSummary {
  /** Later columns go at the end, so these tell a summary of any version. */
  private static final String FIRST = "id\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage";

  public static final String SIGNATURE = "\\A" + FIRST + "[\t\n]";

  private static final String OF_STUDIES = FIRST + "\taction";
  private static final String OF_CONTRASTS =
      OF_STUDIES + "\tvariable\treference\ttarget\tdiscoveries";

  private static final String OF_PARTS = OF_CONTRASTS + "\tsplit\tcells";

  /** The cells that are a field of results.json as it stands. */
  private static final Map<String, String> FIELDS =
      Map.of(
          "call",
          "verdict.call",
          "p",
          "verdict.p",
          "genes",
          "study.genes",
          "samples",
          "study.samples",
          "cells",
          "study.cells",
          "action",
          "verdict.action",
          "discoveries",
          "repair.discoveries");

  private ContrastSummary() {}

  /** A row with the cells of an analysis added, from its Results or its parsed results.json. */
  public static Map<String, @Nullable Object> finished(
      Map<String, ?> row, String folder, Object results) {
    Map<String, @Nullable Object> cells = new HashMap<>(row);
    cells.put("folder", folder);
    FIELDS.forEach((column, path) -> cells.put(column, Records.at(results, path)));
    cells.put("findings", Records.at(results, "verdict.findings"));
    if (Records.at(results, "pairs") instanceof List<?> pairs) {
      cells.put("pairs", pairs.size());
    }
    if (Records.at(results, "verdict.reasons") instanceof List<?> reasons) {
      cells.put("message", reasons.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }
    return cells;
  }

  public static Map<String, @Nullable Object> failed(
      Map<String, ?> row, @Nullable String step, String message) {
    Map<String, @Nullable Object> cells = new HashMap<>(row);
    cells.put("call", "error");
    cells.put("step", step);
    cells.put("message", message);
    return cells;
  }

  static String text(
      List<? extends Map<String, ?>> rows, boolean withContrasts, boolean withParts) {
    return table(withParts ? OF_PARTS : withContrasts ? OF_CONTRASTS : OF_STUDIES, rows)
        .map(cells -> cells.stream().map(Tsv::cell).collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }

  /** The main columns, for the terminal. */
  public static List<String> brief(List<? extends Map<String, ?>> rows) {
    return Summary.aligned(
        table("id\tcall\taction\tsamples\tdiscoveries", rows)
            .map(cells -> cells.stream().map(String::valueOf).toList())
            .toList());
  }

  private static Stream<List<?>> table(String header, List<? extends Map<String, ?>> rows) {
    List<String> columns = List.of(header.split("\t", -1));
    return Stream.concat(
        Stream.of(columns),
        rows.stream().map(row -> columns.stream().map(name -> cell(row.get(name))).toList()));
  }

  /** The workflow's texts need not be Strings, and must be quoted all the same. */
  private static Object cell(@Nullable Object value) {
    return value instanceof Number ? value : Objects.toString(value, "");
  }
}
