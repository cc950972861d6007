package org.iidcheck.internal.input.sheet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.util.Records;

/**
 * Reads a date, a time or both, as seconds on one scale. It never asks the machine's zone or
 * locale.
 */
final class Moment {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|[ t_,]+|(?<=\\d) at )(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?"
              + " ?(?:([ap])\\.?m\\.?)?(?: ?(?:z|utc|gmt))?(?: ?([+-])(\\d\\d):?(\\d\\d)?)?(?=$|"
              + " )");
  private static final Pattern ELAPSED =
      Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?");
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[t_-](\\d\\d)(\\d\\d)(\\d\\d)?z?");
  private static final Pattern PART = Pattern.compile("\\d{1,4}(?!\\d)|[a-z]+");
  private static final Pattern FILLER =
      Pattern.compile(
          "(?<=\\d)(st|nd|rd|th)\\b|\\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*|\\b(of|at)\\b");

  private Moment() {}

  /** Whether the text has a date and not just a time of day or a duration. */
  static boolean hasDate(String text) {
    return !ELAPSED.matcher(text).matches()
        && !TIME.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** NaN if the text is no date or time when read in this order. */
  static double seconds(String cell, DateOrder order) {
    String text = cell.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]+", " ");
    Matcher elapsed = ELAPSED.matcher(text);
    if (elapsed.matches()) {
      return 3600.0 * Integer.parseInt(elapsed.group(1))
          + 60 * Integer.parseInt(elapsed.group(2))
          + (elapsed.group(3) == null ? 0 : Double.parseDouble(elapsed.group(3).replace(',', '.')));
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      text = compact.replaceFirst("$1-$2-$3 $4:$5" + (compact.group(6) == null ? "" : ":$6"));
    }
    try {
      Matcher time = TIME.matcher(text);
      if (!time.find()) {
        return 86_400.0 * date(text, order).toEpochDay();
      }
      String rest = (text.substring(0, time.start()) + " " + text.substring(time.end())).strip();
      return (rest.isEmpty() ? 0 : 86_400.0 * date(rest, order).toEpochDay()) + timeOfDay(time);
    } catch (DateTimeException | NumberFormatException notADate) {
      return Double.NaN;
    }
  }

  private static double timeOfDay(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour > 12 ? -1 : hour % 12 + (time.group(4).equals("p") ? 12 : 0);
    }
    double seconds = LocalTime.of(hour, Integer.parseInt(time.group(2))).toSecondOfDay();
    seconds += time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.'));
    if (time.group(5) != null) {
      int offset =
          3600 * Integer.parseInt(time.group(6))
              + (time.group(7) == null ? 0 : 60 * Integer.parseInt(time.group(7)));
      seconds += time.group(5).equals("-") ? offset : -offset;
    }
    return seconds;
  }

  private static LocalDate date(String text, DateOrder order) {
    String plain = FILLER.matcher(text).replaceAll(" ");
    if (!PART.matcher(plain).replaceAll("").matches("[ ,./-]*") || plain.matches(".*\\d{5}.*")) {
      throw new DateTimeException(text);
    }
    List<String> parts =
        new ArrayList<>(PART.matcher(plain).results().map(MatchResult::group).toList());
    Optional<String> word =
        parts.stream().filter(part -> Character.isLetter(part.charAt(0))).findFirst();
    if (parts.size() == 2 && (parts.get(0).matches("\\d{4}") || parts.get(1).matches("\\d{4}"))) {
      // A month alone stands for its first day.
      int yearAt = parts.get(0).matches("\\d{4}") ? 0 : 1;
      return LocalDate.of(year(parts.get(yearAt)), month(parts.get(1 - yearAt)), 1);
    }
    if (parts.size() != 3) {
      throw new DateTimeException(text);
    }
    boolean yearFirst = parts.get(0).matches("\\d{4}");
    DateOrder read =
        yearFirst
            ? DateOrder.YMD
            : word.isEmpty()
                ? order
                : parts.indexOf(word.get()) == 0
                    ? DateOrder.MDY
                    : order == DateOrder.YMD ? order : DateOrder.DMY;
    String layout = Records.word(read);
    return LocalDate.of(
        year(parts.get(layout.indexOf('y'))),
        month(parts.get(layout.indexOf('m'))),
        Integer.parseInt(parts.get(layout.indexOf('d'))));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    if (digits.length() % 2 != 0) {
      throw new DateTimeException(digits);
    }
    return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int month(String part) {
    return Arrays.stream(Month.values())
        .filter(month -> part.length() >= 3 && Records.word(month).startsWith(part))
        .findFirst()
        .map(Month::getValue)
        .orElseGet(() -> Integer.parseInt(part));
  }
}
