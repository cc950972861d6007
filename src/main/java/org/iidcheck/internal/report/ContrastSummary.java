package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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

  public static String text(
      List<? extends Map<String, ?>> rows, boolean withContrasts, boolean withParts) {
    Tsv table = new Tsv(rows.size());
    for (String name :
        (withParts ? OF_PARTS : withContrasts ? OF_CONTRASTS : OF_STUDIES).split("\t", -1)) {
      table.add(name, row -> cell(rows.get(row).get(name)));
    }
    return table.text();
  }

  /** The main columns, for the terminal. */
  public static List<String> brief(List<? extends Map<String, ?>> rows) {
    List<String> columns = List.of("id", "call", "action", "samples", "discoveries");
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(
        row -> lines.add(columns.stream().map(name -> cell(row.get(name)).toString()).toList()));
    return Summary.aligned(lines);
  }

  /** The workflow's texts need not be Strings, and must be quoted all the same. */
  private static Object cell(@Nullable Object value) {
    return value instanceof Number ? value : Objects.toString(value, "");
  }
}
