package org.iidcheck.internal.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Numbers and lists as they appear in sentences, the same in every locale. */
public final class Words {
  private static final int NAMES_SHOWN = 8;

  private static final Pattern GAP = Pattern.compile("'\\{}'|\\{}");

  private Words() {}

  /** A whole number with thousands separators. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** "1 gene" or "2 genes". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** A number rounded to some significant digits, or "NA". */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "NA";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }

  /** A number with a fixed count of decimals, or "NA". */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "NA";
  }

  public static String percent(double share) {
    return number(100 * share, 2) + "%";
  }

  public static String p(double p) {
    return number(p, 2);
  }

  /** "a, b and c", cut short where the list is long. */
  public static String list(List<String> names) {
    int size = names.size();
    if (size > NAMES_SHOWN + 2) {
      String shown = String.join(", ", names.subList(0, NAMES_SHOWN));
      return shown + " and " + count(size - NAMES_SHOWN) + " more";
    }
    return size < 2
        ? String.join("", names)
        : String.join(", ", names.subList(0, size - 1)) + " and " + names.get(size - 1);
  }

  /** A user's text in quotes, cut short and with control characters made visible. */
  public static String quote(String text) {
    return "'" + printable(text.length() > 80 ? text.substring(0, 77) + "..." : text) + "'";
  }

  public static String quote(List<String> texts) {
    return list(texts.stream().map(Words::quote).toList());
  }

  /**
   * A sentence with a part in place of each {}. One that stands as '{}' is a name or a list of
   * names, and is quoted. Without parts the sentence may hold anything.
   */
  public static String fill(String sentence, Object... parts) {
    Iterator<Object> next = Arrays.asList(parts).iterator();
    return GAP.matcher(sentence)
        .replaceAll(
            gap ->
                Matcher.quoteReplacement(
                    next.hasNext() ? part(next.next(), gap.group().length() > 2) : gap.group()));
  }

  private static String part(Object part, boolean quoted) {
    if (quoted && part instanceof List<?> names) {
      return quote(names.stream().map(String::valueOf).toList());
    }
    return quoted ? quote(String.valueOf(part)) : String.valueOf(part);
  }

  /** An option with its value, as it is typed in a shell. */
  public static String option(String name, String value) {
    return "--"
        + name
        + (value.matches("\\w[\\w.,=-]*") ? " " + value : "='" + value.replace("'", "'\\''") + "'");
  }

  public static String option(String name, List<String> values) {
    return option(name, commas(values));
  }

  /** Names as the text of an option's list, in which a backslash keeps a comma within a name. */
  public static String commas(List<String> names) {
    return names.stream().map(name -> name.replace(",", "\\,")).collect(Collectors.joining(","));
  }

  /** Text that cannot steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  /** The candidate that {@code typed} is most likely a misspelling of, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> candidates) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    LevenshteinDistance near = new LevenshteinDistance(Math.max(2, wanted.length() / 3));
    ToIntFunction<String> edits = one -> near.apply(wanted, one.toLowerCase(Locale.ROOT));
    return candidates.stream()
        .filter(one -> edits.applyAsInt(one) >= 0)
        .min(Comparator.comparingInt(edits));
  }

  /** " Did you mean 'x'?", or nothing. */
  public static String suggestion(String typed, Collection<String> candidates) {
    return nearest(typed, candidates).map(name -> " Did you mean " + quote(name) + "?").orElse("");
  }

  /** A rough length of time. */
  public static String duration(double seconds) {
    if (seconds < 90) {
      return count(Math.max(1, Math.round(seconds)), "second");
    }
    return seconds < 5400
        ? count(Math.round(seconds / 60), "minute")
        : number(seconds / 3600, 2) + " hours";
  }

  public static String adjusted(double p) {
    return "adjusted p = " + p(p);
  }
}
