package org.iidcheck.internal.report;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.iidcheck.internal.util.Records;
import org.jspecify.annotations.Nullable;

/** summary.tsv, with a row for each study, part or contrast. A row is its cells, by column. */
public final class ContrastSummary {
  private static final String FIRST = "id\tcall\tp\tgenes\tsamples\tpairs\tfolder\tstep\tmessage";

  /** A release's header, with no column of the user's. */
  public static final String SIGNATURE =
      "\\A" + FIRST + "(\t(action|variable|reference|target|discoveries|split|cells))*\n";

  private static final String OF_STUDIES = FIRST + "\taction";
  private static final String OF_CONTRASTS =
      OF_STUDIES + "\tvariable\treference\ttarget\tdiscoveries";

  private static final String OF_PARTS = OF_CONTRASTS + "\tsplit\tcells";

  /**
   * The cells that are a field of results.json as it stands, each under its last name. Those that
   * are no column are for a {@link Project}.
   */
  private static final List<String> FIELDS =
      List.of(
          "verdict.call",
          "verdict.action",
          "verdict.p",
          "study.genes",
          "study.samples",
          "study.cells",
          "repair.discoveries",
          "verdict.findings",
          "verdict.reasons",
          "study.notes",
          "warnings",
          "repair.firm",
          "repair.use_reason",
          "repair.corrected");

  private ContrastSummary() {}

  /** A row with the cells of an analysis added, from its Results or its parsed results.json. */
  public static Map<String, @Nullable Object> finished(
      Map<String, ?> row, String folder, Object results) {
    Map<String, @Nullable Object> cells = new HashMap<>(row);
    cells.put("folder", folder);
    for (String path : FIELDS) {
      cells.put(path.substring(path.indexOf('.') + 1), Records.at(results, path));
    }
    if (Records.at(results, "pairs") instanceof List<?> pairs) {
      cells.put("pairs", pairs.size());
    }
    if (cells.get("reasons") instanceof List<?> reasons) {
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

  /** The workflow's texts need not be Strings, and must be quoted all the same. */
  private static Object cell(@Nullable Object value) {
    return value instanceof BigDecimal parsed
        ? (Object) parsed.doubleValue()
        : value instanceof Number ? value : Objects.toString(value, "");
  }
}
