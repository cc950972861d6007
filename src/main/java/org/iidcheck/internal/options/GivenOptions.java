package org.iidcheck.internal.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/** The options of one call, as a user gave them. Each is checked when it is read. */
public final class GivenOptions {
  private final Map<Option<?>, String> texts;
  private final @Nullable Collection<Option<?>> readable;

  public GivenOptions(Map<Option<?>, String> texts) {
    this(Map.copyOf(texts), null);
  }

  private GivenOptions(Map<Option<?>, String> texts, @Nullable Collection<Option<?>> readable) {
    this.texts = texts;
    this.readable = readable;
  }

  /**
   * A view in which reading any other option is a bug. The workflow hands a step only the options
   * that it declares, so reading another would give one result there and another in {@code run}.
   */
  public GivenOptions only(Collection<Option<?>> declared) {
    return new GivenOptions(texts, declared);
  }

  /** These options with some more, or with other values. An empty value takes one away. */
  public GivenOptions with(Map<Option<?>, String> changes) {
    Map<Option<?>, String> all = new HashMap<>(texts);
    all.putAll(changes);
    all.keySet().removeIf(option -> "".equals(changes.get(option)));
    return new GivenOptions(all);
  }

  /** Refuses any bad value, before work is spent. */
  public GivenOptions checked() {
    OptionCatalog.all().forEach(this::find);
    int shortest = get(OptionCatalog.MIN_BLOCK);
    int longest = get(OptionCatalog.MAX_BLOCK);
    if (longest < shortest) {
      throw UserError.of(
          "--max-block must be at least --min-block, {}, not {}.", shortest, longest);
    }
    return this;
  }

  /** Whether this view may read an option. */
  public boolean reads(Option<?> option) {
    return readable == null || readable.contains(option);
  }

  /** As typed; else the default; else null. */
  public @Nullable String text(Option<?> option) {
    if (!reads(option)) {
      throw new IllegalStateException(
          option.flag() + " is read by a step that does not declare it");
    }
    return texts.getOrDefault(option, option.fallback());
  }

  /** Whether the user gave it, and did not leave it to its default. */
  public boolean has(Option<?> option) {
    return texts.containsKey(option);
  }

  /** Null if it was not given and has no default. */
  public <T> @Nullable T find(Option<T> option) {
    String text = text(option);
    return text == null ? null : option.parse(text);
  }

  /** The value of an option that has a default, or is required. */
  public <T> T get(Option<T> option) {
    T value = find(option);
    if (value == null) {
      throw new UserError(option.flag() + " is required. " + option.help());
    }
    return value;
  }

  public boolean on(Option<Boolean> option) {
    return Objects.requireNonNullElse(find(option), false);
  }

  public <T> List<T> list(Option<List<T>> option) {
    return Objects.requireNonNullElse(find(option), List.of());
  }

  public int threads() {
    return Objects.requireNonNullElse(
        find(OptionCatalog.THREADS), Runtime.getRuntime().availableProcessors());
  }

  /** The files that these options say to read. */
  public List<Path> inputFiles() {
    return texts.entrySet().stream()
        .filter(given -> given.getKey().type().schema().containsKey("exists"))
        .map(given -> ValueType.toPath(given.getValue()))
        .sorted()
        .toList();
  }

  /** Those of some options that files record, spelled so that equal values are equal text. */
  public Map<String, String> recorded(Collection<Option<?>> options) {
    Map<String, String> values = new TreeMap<>();
    for (Option<?> option : options) {
      String value =
          option.isSwitch() ? Boolean.toString(Boolean.TRUE.equals(find(option))) : text(option);
      if (value != null && OptionCatalog.shapesResults(option)) {
        boolean numeric = option.fallback() != null && ValueType.DECIMAL.matcher(value).matches();
        values.put(
            option.name(),
            numeric ? new BigDecimal(value).stripTrailingZeros().toPlainString() : value);
      }
    }
    return values;
  }

  /** These options, with those that files recorded filled in. A default stays a default. */
  public GivenOptions withRecorded(Map<String, String> recorded) {
    Map<Option<?>, String> found = new HashMap<>();
    for (Option<?> option : OptionCatalog.all()) {
      String value = recorded.get(option.name());
      if (value != null && (has(option) || !value.equals(option.fallback()))) {
        found.put(option, value);
      }
    }
    return with(found);
  }
}
