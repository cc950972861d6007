package org.iidcheck.internal.options;

import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one option. {@link OptionCatalog} lists them, and {@link GivenOptions} holds
 * what a user gave. Each is declared once, so its name tells it from the others. {@code name} has
 * no leading hyphens, and {@code fallback} is the default as a user would type it.
 */
public record Option<T>(
    String name,
    Section section,
    ValueType<T> type,
    @Nullable String fallback,
    String description) {
  /** Where help and the manual list an option. */
  public enum Section {
    STUDY("The study"),
    READING("Reading and preparing"),
    STATISTICS("Statistics"),
    RUNNING("Running"),
    /** Of single commands, and unknown to the workflow. */
    COMMAND("On the command line only");

    private final String title;

    Section(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Option<?> option && name.equals(option.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  public String flag() {
    return "--" + name;
  }

  /** The workflow spells options with underscores. */
  public String parameter() {
    return name.replace('-', '_');
  }

  public boolean isSwitch() {
    return type.placeholder() == null;
  }

  public String help() {
    return fallback == null ? description : description + " Default: " + fallback + ".";
  }

  T parse(String text) {
    if (text.isBlank()) {
      throw new UserError(flag() + " was given an empty value. " + help());
    }
    T value = type.parser().apply(text);
    if (value == null) {
      String hint = Words.suggestion(text, type.choices());
      throw UserError.of("{} must be {}, not '{}'.{}", flag(), type.expected(), text, hint);
    }
    return value;
  }
}
