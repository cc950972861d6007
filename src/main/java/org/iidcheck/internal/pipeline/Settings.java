package org.iidcheck.internal.pipeline;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.ImportOptions;
import org.iidcheck.internal.input.sheet.DateOrder;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.prepare.PrepareOptions;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.results.Parameters;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** The options that were given, each checked as it is read. */
public final class Settings {
  private static final int MOST_DRAWS = 1_000_000;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private final Map<Setting, String> given;

  public Settings(Map<Setting, String> given) {
    this.given = Map.copyOf(given);
  }

  public @Nullable String text(Setting setting) {
    String value = given.getOrDefault(setting, setting.fallback());
    if (value != null && value.isBlank()) {
      throw new UserError(setting.flag() + " was given an empty value. " + setting.help());
    }
    return value;
  }

  public String required(Setting setting) {
    String value = text(setting);
    if (value == null) {
      throw new UserError(setting.flag() + " is required. " + setting.help());
    }
    return value;
  }

  public boolean has(Setting setting) {
    return given.containsKey(setting);
  }

  public boolean on(Setting setting) {
    return has(setting) && choice(setting, List.of("true", "false")).equals("true");
  }

  public Path path(Setting setting) {
    return path(required(setting));
  }

  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UserError(
          Words.quote(text)
              + " cannot be used as a path. If it has letters beyond ASCII, set LC_ALL=C.UTF-8.",
          e);
    }
  }

  public List<String> list(Setting setting) {
    return has(setting)
        ? Arrays.stream(required(setting).split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList()
        : List.of();
  }

  public String choice(Setting setting, List<String> allowed) {
    String value = required(setting).toLowerCase(Locale.ROOT);
    if (!allowed.contains(value)) {
      throw new UserError(
          invalid(setting, "one of " + String.join(", ", allowed)).getMessage()
              + Words.suggestion(value, allowed));
    }
    return value;
  }

  private <T extends Enum<T>> T choice(Setting setting, T[] constants) {
    List<String> words = Arrays.stream(constants).map(Records::word).toList();
    return constants[words.indexOf(choice(setting, words))];
  }

  public int whole(Setting setting, int least, int most) {
    String value = required(setting);
    if (value.matches("\\+?\\d{1,10}")
        && Long.parseLong(value) >= least
        && Long.parseLong(value) <= most) {
      return Integer.parseInt(value);
    }
    throw invalid(setting, "a whole number from " + least + " to " + most);
  }

  private double number(Setting setting, DoublePredicate allowed, String expected) {
    String value = required(setting);
    if (DECIMAL.matcher(value).matches() && allowed.test(Double.parseDouble(value))) {
      return Double.parseDouble(value);
    }
    throw invalid(setting, expected);
  }

  private double probability(Setting setting) {
    return number(
        setting,
        value -> value > 0 && value < 1,
        "a number between 0 and 1, such as " + setting.fallback());
  }

  private UserError invalid(Setting setting, String expected) {
    return new UserError(
        setting.flag() + " must be " + expected + ", not " + Words.quote(required(setting)) + ".");
  }

  public int threads() {
    return has(Setting.THREADS)
        ? whole(Setting.THREADS, 1, 1024)
        : Runtime.getRuntime().availableProcessors();
  }

  /** Replicates {@code --first} to {@code --first} + {@code --count} - 1. */
  public int first() {
    return whole(Setting.FIRST, 0, MOST_DRAWS);
  }

  public int count() {
    return whole(Setting.COUNT, 1, MOST_DRAWS);
  }

  public Parameters parameters() {
    long seed;
    try {
      seed = Long.parseLong(required(Setting.SEED));
    } catch (NumberFormatException e) {
      throw invalid(Setting.SEED, "a whole number");
    }
    int minBlock = whole(Setting.MIN_BLOCK, 2, 1000);
    return new Parameters(
        whole(Setting.PERMUTATIONS, 1, MOST_DRAWS),
        whole(Setting.ROTATIONS, 0, MOST_DRAWS),
        whole(Setting.SIMULATIONS, 0, MOST_DRAWS),
        probability(Setting.LEVEL),
        probability(Setting.FDR),
        seed,
        on(Setting.NORMAL_SCORES),
        minBlock,
        whole(Setting.MAX_BLOCK, minBlock, 1000));
  }

  /**
   * The values of some options as files record them, spelled so that equal values are equal text.
   */
  public Map<String, String> recorded(List<Setting> settings) {
    Map<String, String> values = new TreeMap<>();
    for (Setting setting : settings) {
      String value = setting.argument() == null ? Boolean.toString(on(setting)) : text(setting);
      if (value != null) {
        boolean numeric = setting.fallback() != null && DECIMAL.matcher(value).matches();
        values.put(
            setting.key(),
            numeric ? new BigDecimal(value).stripTrailingZeros().toPlainString() : value);
      }
    }
    return values;
  }

  /** These settings, with those that files recorded filled in. */
  public Settings withRecorded(Map<String, String> recorded) {
    Map<Setting, String> all = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      String value = recorded.getOrDefault(setting.key(), given.get(setting));
      if (value != null) {
        all.put(setting, value);
      }
    }
    return new Settings(all);
  }

  public ImportOptions importOptions() {
    return new ImportOptions(
        source(Setting.MATRIX, Setting.MATRIX_NAME, Setting.WORKSHEET),
        has(Setting.INPUT)
            ? source(Setting.INPUT, Setting.INPUT_NAME, Setting.INPUT_WORKSHEET)
            : null,
        list(Setting.GROUP),
        text(Setting.ORDER),
        list(Setting.BATCH),
        on(Setting.TRANSPOSE),
        text(Setting.ID_COLUMN),
        list(Setting.DROP_COLUMNS),
        has(Setting.DECIMAL) ? choice(Setting.DECIMAL, DecimalMark.values()) : null,
        has(Setting.DATE_ORDER) ? choice(Setting.DATE_ORDER, DateOrder.values()) : null,
        text(Setting.LAYER));
  }

  public PrepareOptions prepareOptions() {
    return new PrepareOptions(
        choice(Setting.TRANSFORM, Transform.values()),
        number(Setting.MAX_MISSING, value -> value >= 0 && value < 1, "a share from 0 to below 1"),
        has(Setting.COFACTOR)
            ? number(
                Setting.COFACTOR, value -> value > 1e-100 && value < 1e100, "a positive number")
            : null);
  }

  private Source source(Setting file, Setting name, Setting worksheet) {
    Charset encoding = null;
    if (has(Setting.ENCODING)) {
      try {
        encoding = Charset.forName(required(Setting.ENCODING));
      } catch (IllegalArgumentException e) {
        throw invalid(Setting.ENCODING, "a character set such as windows-1250 or Shift_JIS");
      }
    }
    return new Source(
        path(file), required(has(name) ? name : file), encoding, text(worksheet), worksheet.flag());
  }
}
