package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
import org.jspecify.annotations.Nullable;

/**
 * A header of several rows. One names the columns, and the others describe them.
 *
 * @param others empty for a header of one row
 * @param labelColumn where the other rows say what they hold; samples stand to the right of it
 */
record HeaderRows(Row names, List<Row> others, int labelColumn) {
  private static final int MOST_ROWS = 60;
  private static final int COLUMNS_JUDGED = 300;

  /** The header around row {@code at}, which is the first that is as wide as the data. */
  static HeaderRows around(Delimiters.Head head, int at, Reading reading) {
    List<Row> rows = head.rows();
    int width = head.usual(Row::width);
    List<Row> body = head.body();
    int[] numeric =
        IntStream.range(1, Math.min(width, COLUMNS_JUDGED))
            .filter(column -> new Column(column, "", body).numeric())
            .toArray();
    int first = at;
    while (first > 0 && reachesTheEnd(rows.get(first - 1), width)) {
      first--;
    }
    int indent = indent(rows.get(first));
    int last = at;
    for (int next = at + 1; next < Math.min(rows.size() - 1, at + MOST_ROWS); next++) {
      Row row = rows.get(next);
      if (row.comment()) {
        break;
      } else if (holdsWords(row, numeric) || describesSamples(row, reading)) {
        last = next;
      } else if (indent == 0 || indent(row) != indent) {
        // An indented row of numbers is part of the header only if more of the header follows.
        break;
      }
    }
    List<Row> block = rows.subList(first, last + 1);
    Row names =
        Collections.max(
            block,
            Comparator.<Row, Boolean>comparing(row -> Role.ID_ROW.is(row.cell(0)))
                .thenComparing(row -> !describesSamples(row, reading))
                .thenComparingLong(row -> variety(row, 0)));
    List<Row> others = block.stream().filter(row -> row.line() != names.line()).toList();
    // Above a sample, an indented row's first cell is a value and no label.
    Predicate<Row> labelled =
        row -> row.line() < names.line() && new Column(indent(row), "", body).size() == 0;
    Stream<Row> labels = others.stream().filter(labelled.or(row -> describesSamples(row, reading)));
    int labelColumn = labels.mapToInt(HeaderRows::indent).min().orElse(0);
    return new HeaderRows(names, others, labelColumn).withDistinctNames(reading);
  }

  /**
   * The row that names the annotation columns may hold groups above the samples. Another row that
   * tells them all apart then names them, by choice the one that the sheet has.
   */
  private HeaderRows withDistinctNames(Reading reading) {
    int first = labelColumn + 1;
    int samples = names.width() - first;
    if (labelColumn == 0 || reading.transpose() || variety(names, first) == samples) {
      return this;
    }
    Set<String> known = reading.sheetCells();
    return others.stream()
        .filter(row -> row.width() == names.width() && variety(row, first) == samples)
        .filter(row -> !labelsSamples(row.cell(labelColumn), reading))
        .max(Comparator.comparingLong(row -> row.cells().stream().filter(known::contains).count()))
        .map(this::namedBy)
        .orElse(this);
  }

  private HeaderRows namedBy(Row ids) {
    List<String> cells = new ArrayList<>(ids.cells());
    Collections.copy(cells, names.cells().subList(0, labelColumn + 1));
    List<Row> rest = others.stream().map(row -> row.equals(ids) ? names : row).toList();
    return new HeaderRows(new Row(ids.line(), cells, names.rawWidth()), rest, labelColumn);
  }

  private static boolean reachesTheEnd(Row row, int width) {
    return !row.comment()
        && indent(row) > 0
        && row.width() >= width
        && row.filled() >= 3
        && 3 * row.filled() >= 2L * (row.width() - indent(row));
  }

  private static int indent(Row row) {
    return IntStream.range(0, row.width())
        .filter(column -> !row.cell(column).isEmpty())
        .findFirst()
        .orElse(0);
  }

  /** How many different cells a row has from this column on. */
  private static long variety(Row row, int from) {
    return row.cells().stream().skip(from).filter(cell -> !cell.isEmpty()).distinct().count();
  }

  /** One word over and over could be a feature that was never detected. */
  private static boolean holdsWords(Row row, int[] numeric) {
    Stream<String> all = Arrays.stream(numeric).mapToObj(row::cell);
    List<String> cells = all.filter(cell -> !NumberParser.isMissing(cell)).toList();
    return (Role.OF_INTENSITIES.is(row.cell(0)) || cells.stream().noneMatch(NumberParser::isNumber))
        && 2 * cells.size() > numeric.length
        && cells.stream().distinct().count() > 1;
  }

  private static boolean describesSamples(Row row, Reading reading) {
    return labelsSamples(row.cell(indent(row)), reading);
  }

  private static boolean labelsSamples(String label, Reading reading) {
    boolean asked =
        !label.isEmpty() && reading.designColumns().stream().anyMatch(label::equalsIgnoreCase);
    return !reading.transpose()
        && (Role.SAMPLE_ROW.is(label) || (asked && reading.sheet() == null));
  }

  int lastLine() {
    return Math.max(names.line(), others.stream().mapToInt(Row::line).max().orElse(0));
  }

  /** Whether a column holds a summary of samples, such as a group's average. */
  boolean summarises(int column) {
    return others.stream()
        .anyMatch(row -> row.cell(column).matches("(?i)average|mean|stdev|std|sd"));
  }

  /** The other rows as a sheet for the samples in these columns; null if there are none. */
  @Nullable Sheet sheet(Source source, int[] columns, List<String> sampleIds, Notes notes) {
    if (others.isEmpty()) {
      return null;
    }
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    for (Row row : others) {
      String label = row.cell(labelColumn).isEmpty() ? row.cell(0) : row.cell(labelColumn);
      // One cell may name both its row and its column, as "Group HMDB_ID" does.
      String first = label.replaceFirst("(?s)\\s+\\S+_\\S+$", "");
      label = Role.SAMPLE_ROW.is(first) ? first : label;
      annotations.put(
          label.isEmpty() || annotations.containsKey(label) ? "line " + row.line() : label,
          Arrays.stream(columns).mapToObj(row::cell).toList());
    }
    notes.decide(
        "The header has several rows. Line {} names the samples, and --group, --order and --batch"
            + " can name '{}'.",
        names.line(),
        List.copyOf(annotations.keySet()));
    return Sheet.ofColumns(source.name(), annotations, sampleIds);
  }

  /** A column without a name gets the other rows': the nearest alone, if that is unique. */
  void lendNames(List<String> lacking) {
    int width = others.stream().mapToInt(Row::width).max().orElse(0);
    lacking.addAll(Collections.nCopies(Math.max(0, width - lacking.size()), ""));
    for (int column : Indices.where(width, at -> at > 0 && lacking.get(at).isEmpty())) {
      List<Row> filled = others.stream().filter(row -> !row.cell(column).isEmpty()).toList();
      if (!filled.isEmpty()) {
        Row nearest = filled.get(filled.size() - 1);
        String name = nearest.cell(column);
        boolean unique = filled.size() == 1 || Collections.frequency(nearest.cells(), name) == 1;
        lacking.set(column, unique ? name : name + " " + filled.get(0).cell(column));
      }
    }
  }
}
