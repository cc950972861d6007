package org.iidcheck.internal.input.sheet;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Encodings;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Words;

/** Recognises ids that a spreadsheet has rounded, garbled or turned into dates. */
public final class SpreadsheetDamage {
  private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,](\\d+))?[Ee]\\+(\\d\\d)");

  /** The six digits that a spreadsheet shows of a long number, written out again. */
  private static final Pattern PADDED = Pattern.compile("[1-9]\\d{5}0{6,}");

  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)\\d{4}-\\d\\d-\\d\\d( 00:00(:00)?)?|\\d\\d?[/.]\\d\\d?[/.](\\d\\d){1,2}|\\d\\d?-"
              + MONTH
              + "(-\\d{2,4})?|"
              + MONTH
              + "-\\d\\d");

  /** A letter of two bytes in UTF-8, read as two of Windows-1252. */
  private static final Pattern GARBLED = Pattern.compile("[\\xc2-\\xdf]\\P{ASCII}");

  private SpreadsheetDamage() {}

  /** One stray byte makes UTF-8 read as Windows-1252. This undoes that, for comparing texts. */
  static String ungarbled(String text) {
    return GARBLED
        .matcher(text)
        .replaceAll(
            pair -> {
              String letter =
                  new String(pair.group().getBytes(Encodings.WINDOWS), StandardCharsets.UTF_8);
              return letter.length() == 1 ? letter : pair.group();
            });
  }

  /** Whether this is a long number that has lost its last digits. */
  static boolean rounded(String cell) {
    Matcher number = EXPONENT.matcher(cell);
    if (!number.matches()) {
      return PADDED.matcher(cell).matches();
    }
    int exponent = Integer.parseInt(number.group(2));
    return exponent >= 11 && (number.group(1) == null || number.group(1).length() <= 5);
  }

  /** For a column whose values tell samples, chips or runs apart. */
  static void warnOfRounding(SheetColumn column, Notes notes) {
    List<String> rounded = column.levels().stream().filter(SpreadsheetDamage::rounded).toList();
    if (!rounded.isEmpty()) {
      notes.warn(
          "Column '{}' has '{}': a spreadsheet seems to have rounded these ids, so different ones"
              + " may now count as one. Take them from the original file, and format the column as"
              + " text.",
          column.name(),
          rounded);
    }
  }

  /** A sentence for a sheet whose names match nothing; empty if no cell is rounded. */
  static String roundingHint(Sheet sheet) {
    String hint =
        " A spreadsheet seems to have rounded ids such as '{}': take them from the original file,"
            + " and format the column as text.";
    Stream<String> found =
        sheet.cells().stream().flatMap(List::stream).filter(SpreadsheetDamage::rounded);
    return found.findFirst().map(cell -> Words.fill(hint, cell)).orElse("");
  }

  public static void warnOfGeneIds(List<String> ids, Notes notes) {
    List<String> damaged =
        ids.stream()
            .filter(
                id -> id.length() > 4 && (Character.isDigit(id.charAt(0)) || id.charAt(3) == '-'))
            .filter(id -> DATE.matcher(id).matches() || rounded(id))
            .toList();
    // Where most rows are called by dates, that is meant.
    if (!damaged.isEmpty() && 2 * damaged.size() < ids.size()) {
      notes.warn(
          "A spreadsheet such as Excel seems to have turned {} into dates or rounded numbers, as it"
              + " does to MARCH1, SEPT2 and 2310009E13: '{}'. Their values were kept. Take the ids"
              + " from the original file, and format the column as text.",
          Words.count(damaged.size(), "id"),
          damaged.stream().distinct().sorted().toList());
    }
  }
}
