package org.iidcheck.internal.input.formats;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Gathers which of a workbook's styles show a number as a date or a time, and writes it so. */
final class CellStyles {
  private enum Shown {
    NUMBER,
    DATE,
    TIME,
    DURATION
  }

  /**
   * A time of day with a number past this is part of a date, and below it has run past midnight.
   */
  private static final int DAYS_OF_LONGEST_RUN = 366;

  private final Map<String, Shown> formats = new HashMap<>();
  private final Map<String, Shown> styles = new HashMap<>();
  private LocalDate epoch = LocalDate.of(1899, 12, 30);

  void countFrom1904() {
    epoch = LocalDate.of(1904, 1, 1);
  }

  void at(XmlPart xml) throws XMLStreamException {
    if (xml.is("numFmt")) {
      formats.put(xml.attribute("numFmtId"), custom(xml.attribute("formatCode")));
    } else if (xml.is("cellXfs")) {
      while (xml.nextWithin("cellXfs")) {
        if (xml.is("xf")) {
          Shown shown = formats.computeIfAbsent(xml.attribute("numFmtId"), CellStyles::builtIn);
          styles.put(Integer.toString(styles.size()), shown);
        }
      }
    }
  }

  /** The numbers are those of ECMA-376, part 1, 18.8.30. */
  private static Shown builtIn(String id) {
    if (id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-8]")) {
      return Shown.DATE;
    }
    if (id.matches("1[89]|2[01]|3[2-5]|4[57]")) {
      return Shown.TIME;
    }
    return id.equals("46") ? Shown.DURATION : Shown.NUMBER;
  }

  private static Shown custom(String code) {
    String unquoted = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    String letters = unquoted.replaceAll("\\[[^]]*]", "");
    if (unquoted.matches("(?s).*\\[(h+|m+|s+)].*")) {
      return Shown.DURATION;
    }
    if (letters.matches("(?s).*[dy].*")) {
      return Shown.DATE;
    }
    return letters.matches("(?s).*(h|m:s).*") ? Shown.TIME : Shown.NUMBER;
  }

  /** The text of a number in a cell of this style. */
  String text(String number, String style) {
    Shown shown = styles.getOrDefault(style, Shown.NUMBER);
    if (shown == Shown.NUMBER) {
      // A writer may spell the name 7 as 7.0.
      return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }
    double days = Double.parseDouble(number);
    long seconds = Math.round(days * 86_400);
    if (days >= 0
        && (shown == Shown.DURATION || days < (shown == Shown.TIME ? DAYS_OF_LONGEST_RUN : 1))) {
      return String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60)
          + (seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    }
    LocalDateTime moment = epoch.atStartOfDay().plusSeconds(seconds);
    return days == Math.rint(days)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + moment.toLocalTime();
  }
}
