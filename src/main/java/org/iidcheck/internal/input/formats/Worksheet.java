package org.iidcheck.internal.input.formats;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Copies one worksheet's cells to a text file as its tags go by. */
final class Worksheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int TITLE_ROWS = 20;

  private final String name;
  private final Path file;
  private final List<String> strings;
  private final CellStyles styles;
  private final Set<String> topCells = new HashSet<>();
  private final List<String> cells = new ArrayList<>();
  private final MergedCells merged = new MergedCells();
  private int line = 1;
  private int widest;
  private @Nullable String uncomputed;
  private long numbers;
  private long words;

  Worksheet(String name, Path file, List<String> strings, CellStyles styles) {
    this.name = name;
    this.file = file;
    this.strings = strings;
    this.styles = styles;
  }

  void copy(XmlPart xml) throws XMLStreamException, IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      // Charts, rules and controls beside the cells have tags of the same names.
      while (xml.next()) {
        if (xml.is("sheetData")) {
          copyRows(xml, out);
        } else if (xml.is("mergeCell")) {
          merged.add(xml.attribute("ref"));
        }
      }
      endLine(out);
    }
  }

  /** A row or a cell that does not give its place follows the last. */
  private void copyRows(XmlPart xml, Writer out) throws XMLStreamException, IOException {
    int row = 0;
    int column = -1;
    while (xml.nextWithin("sheetData")) {
      String place = xml.attribute("r");
      if (xml.is("row")) {
        row =
            Objects.checkIndex(place.isEmpty() ? row + 1 : Integer.parseInt(place), MOST_ROWS + 1);
        for (; line < row; line++) {
          endLine(out);
        }
        column = -1;
      } else if (xml.is("c")) {
        column = place.isEmpty() ? Objects.checkIndex(column + 1, MOST_COLUMNS) : column(place);
        readCell(xml, column);
      }
    }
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

  private void readCell(XmlPart xml, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    boolean formula = false;
    String text = null;
    while (xml.nextWithin("c")) {
      formula |= xml.is("f");
      if (xml.is("is")) {
        text = xml.richText();
      } else if (xml.is("v")) {
        String value = xml.text();
        formula &= value.isEmpty() && !type.equals("str");
        text = value.isEmpty() ? text : shown(value, type, style);
      }
    }
    if (formula && uncomputed == null) {
      uncomputed = "row " + line + ", column " + (column + 1);
    }
    if (text != null) {
      put(column, text, type.isEmpty() || type.equals("n"));
    }
  }

  private String shown(String value, String type, String style) {
    return switch (type) {
      case "", "n" -> styles.text(value, style);
      case "s" -> strings.get(Integer.parseInt(value));
      case "b" -> value.equals("1") ? "TRUE" : "FALSE";
      default -> value;
    };
  }

  private void put(int column, String text, boolean numeric) {
    widest = Math.max(widest, column);
    if (line <= TITLE_ROWS) {
      topCells.add(Row.bare(text));
    }
    if (numeric
        && !text.isEmpty()
        && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))) {
      set(cells, column, text);
      numbers++;
    } else if (!text.isEmpty()) {
      set(cells, column, '"' + text.replaceAll("\\p{Cntrl}", " ").replace("\"", "\"\"") + '"');
      words++;
    }
  }

  /** A workbook stores no empty cells, so each row is padded to the widest so far. */
  private void endLine(Writer out) throws IOException {
    out.write(String.join("\t", cells));
    out.write("\t".repeat(Math.max(0, widest - Math.max(0, cells.size() - 1))) + "\n");
    cells.clear();
  }

  String name() {
    return name;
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

  /**
   * The text, in which merged cells are filled in. Messages call it by its name if {@code named}.
   */
  Source asSource(Source book, boolean named, TemporaryFiles temporary, Notes notes)
      throws IOException {
    Path text = merged.isEmpty() ? file : temporary.create();
    long filled = merged.isEmpty() ? 0 : merged.copy(file, text, widest);
    if (filled > 0) {
      notes.decide(
          "In worksheet '{}', {} took the value that is shown across them.",
          name,
          Words.count(filled, "merged cell"));
    }
    String title = book.name() + (named ? ", worksheet " + Words.quote(name) : "");
    Source source = book.movedTo(text, title, DecimalMark.POINT);
    if (uncomputed != null) {
      throw source.error(
          "the formula in {} has no stored value. Open the workbook in Excel or LibreOffice and"
              + " save it.",
          uncomputed);
    }
    return source;
  }
}
