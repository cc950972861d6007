package org.iidcheck.internal.input.sheet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.iidcheck.internal.math.Indices;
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
      return 3600 * number(elapsed, 1) + 60 * number(elapsed, 2) + number(elapsed, 3);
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
    double offset = 3600 * number(time, 6) + 60 * number(time, 7);
    return seconds + number(time, 3) + ("-".equals(time.group(5)) ? offset : -offset);
  }

  /** 0 for a part that is left out. */
  private static double number(Matcher match, int group) {
    return match.group(group) == null
        ? 0
        : Double.parseDouble(match.group(group).replace(',', '.'));
  }

  private static LocalDate date(String text, DateOrder order) {
    String plain = FILLER.matcher(text).replaceAll(" ");
    if (!PART.matcher(plain).replaceAll("").matches("[ ,./-]*") || plain.matches(".*\\d{5}.*")) {
      throw new DateTimeException(text);
    }
    List<String> parts = PART.matcher(plain).results().map(MatchResult::group).toList();

    if (parts.size() == 2 && (parts.get(0).matches("\\d{4}") || parts.get(1).matches("\\d{4}"))) {
      // A month alone stands for its first day.
      int yearAt = parts.get(0).matches("\\d{4}") ? 0 : 1;
      return LocalDate.of(year(parts.get(yearAt)), month(parts.get(1 - yearAt)), 1);
    }
    if (parts.size() != 3) {
      throw new DateTimeException(text);
    }
    String layout = Records.word(orderOf(parts, order));
    return LocalDate.of(
        year(parts.get(layout.indexOf('y'))),
        month(parts.get(layout.indexOf('m'))),
        Integer.parseInt(parts.get(layout.indexOf('d'))));
  }

  /** A year of four digits, or a month's name, says more than the order that is tried. */
  private static DateOrder orderOf(List<String> parts, DateOrder tried) {
    int[] words = Indices.where(parts.size(), k -> Character.isLetter(parts.get(k).charAt(0)));
    if (parts.get(0).matches("\\d{4}")) {
      return DateOrder.YMD;
    } else if (words.length > 0 && words[0] == 0) {
      return DateOrder.MDY;
    }
    return words.length > 0 && tried == DateOrder.MDY ? DateOrder.DMY : tried;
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
