package org.iidcheck.internal.options;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * What an option's text may be, and the value that it stands for.
 *
 * @param placeholder what help calls the value; null for a switch
 * @param expected completes "must be ..." in a message
 * @param parser gives null for text that is not allowed
 * @param schema the same rule in JSON Schema's words, for the workflow
 * @param repeatable whether giving the option twice adds to a list
 */
public record ValueType<T>(
    @Nullable String placeholder,
    String expected,
    Function<String, @Nullable T> parser,
    Map<String, Object> schema,
    boolean repeatable) {
  static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  public static final ValueType<Boolean> SWITCH =
      new ValueType<>(
          null,
          "one of true, false",
          text -> Map.of("true", true, "false", false).get(text.toLowerCase(Locale.ROOT)),
          Map.of("type", "boolean"),
          false);

  public static final ValueType<List<String>> COLUMNS =
      list("COLUMNS", "names separated by commas", item -> true);
  static final ValueType<List<String>> WORDS =
      list("WORDS", "words separated by commas", item -> true);
  static final ValueType<List<String>> CELLS =
      list(
          "COLUMN=VALUE",
          "COLUMN=VALUE, or several separated by commas",
          item -> item.indexOf('=') > 0);
  public static final ValueType<Path> INPUT_FILE =
      path("FILE", Map.of("format", "file-path", "exists", true));
  public static final ValueType<Path> OUTPUT_FILE = path("FILE", Map.of("format", "file-path"));
  public static final ValueType<Path> FOLDER = path("FOLDER", Map.of("format", "directory-path"));

  public static final ValueType<Double> PROBABILITY =
      number(
          "P",
          "a number between 0 and 1, such as 0.05",
          value -> value > 0 && value < 1,
          Map.of("exclusiveMinimum", 0, "exclusiveMaximum", 1));

  /** Empty for auto. */
  static final ValueType<OptionalDouble> AUTO_OR_AMOUNT =
      ofText(
          "NUMBER",
          "auto, or a number of at least 0, such as 0.5",
          text ->
              text.equalsIgnoreCase("auto")
                  ? OptionalDouble.empty()
                  : DECIMAL.matcher(text).matches()
                          && Double.parseDouble(text) >= 0
                          && Double.parseDouble(text) < 1e100
                      ? OptionalDouble.of(Math.abs(Double.parseDouble(text)))
                      : null);

  static final ValueType<Long> ANY_WHOLE =
      new ValueType<>(
          "N",
          "a whole number",
          text -> attempt(text, Long::valueOf),
          Map.of("type", "integer"),
          false);

  static final ValueType<Charset> CHARSET =
      ofText(
          "NAME",
          "a character set such as windows-1250 or Shift_JIS",
          text -> attempt(text, Charset::forName));

  public static ValueType<String> text(String placeholder) {
    return ofText(placeholder, "text", text -> text);
  }

  public static ValueType<Integer> whole(int least, int most) {
    return new ValueType<>(
        "N",
        "a whole number from " + least + " to " + most,
        text -> {
          Integer value = attempt(text, Integer::valueOf);
          return value != null && value >= least && value <= most ? value : null;
        },
        Map.of("type", "integer", "minimum", least, "maximum", most),
        false);
  }

  static ValueType<Double> number(
      String placeholder, String expected, DoublePredicate allowed, Map<String, Object> bounds) {
    Function<String, @Nullable Double> parser =
        text ->
            DECIMAL.matcher(text).matches() && allowed.test(Double.valueOf(text))
                ? Double.valueOf(text)
                : null;
    return new ValueType<>(placeholder, expected, parser, schema("number", bounds), false);
  }

  public static <E extends Enum<E>> ValueType<E> oneOf(E[] constants) {
    return oneOf(List.of(constants), Records::word);
  }

  /** One of some values, each known by a word in lower case. */
  public static <V> ValueType<V> oneOf(List<V> values, Function<V, String> word) {
    List<String> words = values.stream().map(word).toList();
    return new ValueType<>(
        "NAME",
        "one of " + String.join(", ", words),
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          return index < 0 ? null : values.get(index);
        },
        Map.of("type", "string", "enum", words),
        false);
  }

  /** One or more of an enum's constants, separated by commas. */
  static <E extends Enum<E>> ValueType<List<E>> someOf(String placeholder, E[] constants) {
    ValueType<E> one = oneOf(constants);
    String word = "(" + String.join("|", one.choices()) + ")";
    return new ValueType<>(
        placeholder,
        "one or more of " + String.join(", ", one.choices()) + ", separated by commas",
        text -> {
          List<E> values =
              split(text).stream()
                  .flatMap(part -> Stream.ofNullable(one.parser.apply(part)))
                  .toList();
          return !values.isEmpty() && values.size() == split(text).size() ? values : null;
        },
        Map.of("type", "string", "pattern", "^" + word + "(, *" + word + ")*$"),
        true);
  }

  /** The words that it allows, if it is a choice. */
  List<String> choices() {
    return schema.get("enum") instanceof List<?> words
        ? words.stream().map(String::valueOf).toList()
        : List.of();
  }

  private static <V> ValueType<V> ofText(
      String name, String expected, Function<String, @Nullable V> parser) {
    return new ValueType<>(name, expected, parser, Map.of("type", "string"), false);
  }

  private static ValueType<List<String>> list(
      String name, String expected, Predicate<String> allowed) {
    Function<String, @Nullable List<String>> parser =
        text -> split(text).stream().allMatch(allowed) ? split(text) : null;
    return new ValueType<>(name, expected, parser, Map.of("type", "string"), true);
  }

  private static ValueType<Path> path(String placeholder, Map<String, Object> rules) {
    return new ValueType<>(
        placeholder, "a path", ValueType::toPath, schema("string", rules), false);
  }

  public static Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UserError(
          Words.quote(text)
              + " cannot be used as a path. If it has letters beyond ASCII, set LC_ALL=C.UTF-8.",
          e);
    }
  }

  /** The inverse of {@link Words#commas}. */
  private static List<String> split(String text) {
    return Arrays.stream(text.split("(?<!\\\\),"))
        .map(name -> name.replace("\\,", ",").strip())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static Map<String, Object> schema(String type, Map<String, Object> rules) {
    Map<String, Object> schema = new HashMap<>(rules);
    schema.put("type", type);
    return schema;
  }

  private static <V> @Nullable V attempt(String text, Function<String, V> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException notAllowed) {
      return null;
    }
  }
}
