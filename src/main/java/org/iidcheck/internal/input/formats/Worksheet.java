package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Copies one worksheet's cells to a text file as its tags go by. */
final class Worksheet implements AutoCloseable {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int TITLE_ROWS = 20;

  /** What all worksheets of a workbook share. */
  record Context(Source source, List<String> strings, Set<String> dateStyles, boolean from1904) {}

  private final String name;
  private final Path file;
  private final Context context;
  private final Writer out;
  private final Set<String> topCells = new HashSet<>();

  private int row = 1;
  private boolean started;
  private int column = -1;
  private int written;
  private int widest;
  private String type = "";
  private String style = "";
  private @Nullable String uncomputed;
  private boolean formulaOpen;
  private long numbers;
  private long words;

  Worksheet(String name, Path file, Context context) throws IOException {
    this.name = name;
    this.file = file;
    this.context = context;
    this.out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
  }

  void at(XMLStreamReader xml) throws XMLStreamException, IOException {
    switch (xml.getLocalName()) {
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
        int letters = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
          letters = 26 * letters + reference.charAt(i) - 'A' + 1;
        }
        column = Objects.checkIndex(letters == 0 ? column + 1 : letters - 1, MOST_COLUMNS);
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

  private void value(String text) throws IOException {
    formulaOpen &= text.isEmpty() && !type.equals("str");
    if (text.isEmpty()) {
      return;
    }
    boolean number = type.isEmpty() || type.equals("n");
    if (number && context.dateStyles().contains(style)) {
      put(date(Double.parseDouble(text)));
    } else if (number) {
      // A writer may spell the name 7 as 7.0.
      put(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    } else {
      put(
          type.equals("s")
              ? context.strings().get(Integer.parseInt(text))
              : type.equals("b") ? (text.equals("1") ? "TRUE" : "FALSE") : text);
    }
  }

  private String date(double serial) {
    LocalDateTime moment =
        (context.from1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
            .atStartOfDay()
            .plusSeconds(Math.round(serial * 86_400));
    if (serial >= 0 && serial < 1) {
      return moment.toLocalTime().toString();
    }
    return serial == Math.rint(serial)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + moment.toLocalTime();
  }

  private void put(String text) throws IOException {
    for (; written < column; written++) {
      out.write('\t');
    }
    boolean number =
        !text.isEmpty()
            && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))
            && (type.isEmpty() || type.equals("n"));
    out.write(number ? text : '"' + text.replaceAll("\\p{Cntrl}", " ").replace("\"", "\"\"") + '"');
    numbers += number ? 1 : 0;
    words += number || text.isEmpty() ? 0 : 1;
    widest = Math.max(widest, column);
    if (row <= TITLE_ROWS) {
      topCells.add(Sheet.bare(text));
    }
  }

  /** A workbook stores no empty cells, so each row is padded to the widest so far. */
  private void endLine() throws IOException {
    out.write("\t".repeat(Math.max(0, widest - written)) + "\n");
    written = 0;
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

  boolean empty() {
    return numbers + words == 0;
  }

  boolean mostlyNumbers() {
    return numbers > words && numbers > 50;
  }

  boolean mentions(List<String> columns) {
    return columns.stream().map(Sheet::bare).allMatch(topCells::contains);
  }

  Source asSource(boolean named) {
    Source source =
        context
            .source()
            .movedTo(
                file, context.source().name() + (named ? ", worksheet " + Words.quote(name) : ""));
    if (uncomputed != null) {
      throw source.error(
          "the formula in "
              + uncomputed
              + " has no stored value. Open the workbook in Excel or LibreOffice and save it.");
    }
    return source;
  }
}
