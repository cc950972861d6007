package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Copies one worksheet's cells to a text file as its tags go by. */
final class Worksheet implements Workbook.TagAction, AutoCloseable {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int TITLE_ROWS = 20;

  /** What all worksheets of a workbook share. */
  record Context(Source source, List<String> strings, CellStyles styles) {}

  private final String name;
  private final Path file;
  private final Context context;
  private final Writer out;
  private final Set<String> topCells = new HashSet<>();
  private final List<String> cells = new ArrayList<>();
  private final List<MergedCells.Range> ranges = new ArrayList<>();
  private final MergedCells merged;
  private int row = 1;
  private boolean started;
  private boolean inCells;
  private int column = -1;
  private int widest;
  private String type = "";
  private String style = "";
  private @Nullable String uncomputed;
  private boolean formulaOpen;
  private long numbers;
  private long words;

  Worksheet(String name, Path file, Context context, List<MergedCells.Range> known)
      throws IOException {
    this.merged = new MergedCells(known);
    this.name = name;
    this.file = file;
    this.context = context;
    this.out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
  }

  @Override
  public void at(XMLStreamReader xml) throws XMLStreamException, IOException {
    // Charts, rules and controls beside the cells have tags of the same names.
    if (xml.getLocalName().equals("sheetData")) {
      inCells = true;
    } else if (inCells) {
      atCell(xml);
    } else if (xml.getLocalName().equals("mergeCell")) {
      ranges.add(MergedCells.Range.of(Workbook.attribute(xml, "ref")));
    }
  }

  @Override
  public void after(String tag) {
    inCells &= !tag.equals("sheetData");
  }

  /** The column, from 0, of a reference such as C2. */
  static int column(String reference) {
    int letters = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      letters = 26 * letters + reference.charAt(i) - 'A' + 1;
    }
    return Objects.checkIndex(letters - 1, MOST_COLUMNS);
  }

  static void set(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private void atCell(XMLStreamReader xml) throws XMLStreamException, IOException {
    switch (xml.getLocalName()) {
      case "extLst" -> Workbook.skip(xml);
      case "row" -> {
        closeCell();
        String number = Workbook.attribute(xml, "r");
        int next =
            Objects.checkIndex(
                number.isEmpty() ? (started ? row + 1 : 1) : Integer.parseInt(number),
                MOST_ROWS + 1);
        for (; row < next; row++) {
          endLine();
        }
        started = true;
        column = -1;
      }
      case "c" -> {
        closeCell();
        String reference = Workbook.attribute(xml, "r");
        column =
            reference.isEmpty() ? Objects.checkIndex(column + 1, MOST_COLUMNS) : column(reference);
        type = Workbook.attribute(xml, "t");
        style = Workbook.attribute(xml, "s");
      }
      case "f" -> formulaOpen = true;
      case "v" -> value(xml.getElementText());
      case "is" -> put(Workbook.richText(xml));
      default -> {}
    }
  }

  private void closeCell() {
    if (formulaOpen && uncomputed == null) {
      uncomputed = "row " + row + ", column " + (column + 1);
    }
    formulaOpen = false;
  }

  private void value(String text) {
    formulaOpen &= text.isEmpty() && !type.equals("str");
    if (text.isEmpty()) {
      return;
    }
    boolean number = type.isEmpty() || type.equals("n");
    if (number) {
      put(context.styles().text(text, style));
    } else {
      put(
          type.equals("s")
              ? context.strings().get(Integer.parseInt(text))
              : type.equals("b") ? (text.equals("1") ? "TRUE" : "FALSE") : text);
    }
  }

  private void put(String text) {
    boolean number =
        !text.isEmpty()
            && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))
            && (type.isEmpty() || type.equals("n"));
    if (!text.isEmpty()) {
      set(
          cells,
          column,
          number ? text : '"' + text.replaceAll("\\p{Cntrl}", " ").replace("\"", "\"\"") + '"');
    }
    numbers += number ? 1 : 0;
    words += number || text.isEmpty() ? 0 : 1;
    widest = Math.max(widest, column);
    if (row <= TITLE_ROWS) {
      topCells.add(Row.bare(text));
    }
  }

  /** A workbook stores no empty cells, so each row is padded to the widest so far. */
  private void endLine() throws IOException {
    merged.fill(row, cells);
    out.write(String.join("\t", cells));
    out.write("\t".repeat(Math.max(0, widest - Math.max(0, cells.size() - 1))) + "\n");
    cells.clear();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      closeCell();
      endLine();
    }
  }

  String name() {
    return name;
  }

  /** The merged ranges, which a workbook lists only after the cells, as far as the table goes. */
  List<MergedCells.Range> ranges() {
    return ranges.stream()
        .map(
            range ->
                new MergedCells.Range(
                    range.top(), range.left(), range.bottom(), Math.min(range.right(), widest)))
        .toList();
  }

  long filledByMerging() {
    return merged.filled();
  }

  boolean empty() {
    return numbers + words == 0;
  }

  boolean mostlyNumbers() {
    return numbers > words && numbers > 50;
  }

  boolean mentions(List<String> columns) {
    return columns.stream().map(Row::bare).allMatch(topCells::contains);
  }

  Source asSource(boolean named) {
    Source source =
        context
            .source()
            .movedTo(
                file,
                context.source().name() + (named ? ", worksheet " + Words.quote(name) : ""),
                DecimalMark.POINT);
    if (uncomputed != null) {
      throw source.error(
          "the formula in {} has no stored value. Open the workbook in Excel or LibreOffice and"
              + " save it.",
          uncomputed);
    }
    return source;
  }
}
