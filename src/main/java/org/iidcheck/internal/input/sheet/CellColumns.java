package org.iidcheck.internal.input.sheet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** Guesses which annotations of single cells name their samples and their types. */
public final class CellColumns {
  /** A sample or a type has at least this many cells, on average. */
  private static final int FEWEST_CELLS = 5;

  private static final int ROWS_JUDGED = 20_000;

  private final Map<String, Factor> columns = new LinkedHashMap<>();

  private CellColumns(List<Sheet> sheets) {
    for (Sheet sheet : sheets) {
      int all = sheet.rows();
      int count = Math.min(all, ROWS_JUDGED);
      for (int index = 0; index < sheet.columns().size(); index++) {
        String name = sheet.columns().get(index);
        List<String> cells = sheet.column(index);
        Factor labels =
            Factor.of(name, Lists.view(count, row -> cells.get((int) ((long) row * all / count))));
        if (!name.isEmpty()
            && labels.levels().size() > 1
            && FEWEST_CELLS * labels.levels().size() <= count) {
          columns.putIfAbsent(name, labels);
        }
      }
    }
  }

  /** The sentence for an error that single cells may have caused. */
  public static String ifCells(List<Sheet> sheets, List<String> design) {
    return "If the columns are single cells, sum them with " + options(sheets, design) + ".";
  }

  /**
   * The options to give, as they follow "with". {@code design} are the columns that options name.
   */
  public static String options(List<Sheet> sheets, List<String> design) {
    CellColumns found = new CellColumns(sheets);
    return found
            .named(Role.CELL_SAMPLE)
            .map(sample -> Words.option("aggregate", found.withDesign(sample, design)))
            .orElse("--aggregate and the column that names each cell's sample")
        + found
            .named(Role.CELL_TYPE)
            .map(type -> ", and check each cell type with " + Words.option("split", type.name()))
            .orElse("");
  }

  private Optional<Factor> named(Role role) {
    return columns.values().stream()
        .filter(column -> role.is(column.name()))
        .min(Comparator.comparingInt(column -> role.rank(column.name())));
  }

  /** A donor who stands in two conditions gives two samples. */
  private List<String> withDesign(Factor sample, List<String> design) {
    int[][] units = sample.split(Indices.upTo(sample.codes().length));
    List<String> named = design.stream().map(Row::bare).toList();
    Stream<String> varying =
        columns.values().stream()
            .filter(column -> named.contains(Row.bare(column.name())))
            .filter(column -> column.codes().length == sample.codes().length)
            .filter(column -> !column.constantWithin(units))
            .map(Factor::name);
    return Stream.concat(Stream.of(sample.name()), varying).toList();
  }
}
