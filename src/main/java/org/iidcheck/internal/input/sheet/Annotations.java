package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * All that is written down about the samples. A column is sought in the sheets in turn.
 *
 * @param ids the samples' names, as the first sheet spells them
 */
public record Annotations(List<String> ids, List<Attached> sheets) {
  /** Of a sheet that is tied to the samples, and then of the matrix file's {@code own}. */
  public static Annotations of(List<String> ids, @Nullable Attached sheet, @Nullable Sheet own) {
    Stream<Attached> ofFile = Stream.ofNullable(own).map(table -> Attached.byPosition(table, ids));
    List<Attached> all = Stream.concat(Stream.ofNullable(sheet), ofFile).toList();
    return new Annotations(sheet == null ? ids : sheet.ids(), all);
  }

  public List<Sheet> tables() {
    return sheets.stream().map(Attached::sheet).toList();
  }

  Stream<String> columnNames() {
    return tables().stream().flatMap(sheet -> sheet.columns().stream());
  }

  /** Refuses an unknown name; {@code user} is the option or the contrast that gave it. */
  public SheetColumn find(String name, String user) {
    for (Attached attached : sheets) {
      int index = attached.sheet().find(name);
      if (index >= 0) {
        return SheetColumn.of(attached, index);
      }
    }
    if (sheets.isEmpty()) {
      throw UserError.of(
          "{} names the column '{}', but there is no sample sheet. Give one with --input.",
          user,
          name);
    }
    List<String> known = columnNames().filter(column -> !column.isEmpty()).distinct().toList();
    throw UserError.of(
        "{} has no column '{}' for {}.{} Its columns are {}{}",
        sheets.get(0).sheet().name(),
        name,
        user,
        Words.suggestion(name, known),
        String.join(", ", known.stream().limit(60).map(Words::quote).toList()),
        known.size() > 60 ? " and more." : ".");
  }

  /** The column of this name or else, for a name such as sex:age, the columns that it joins. */
  public List<SheetColumn> parts(String name, String user) {
    List<String> parts = columnNames().anyMatch(name::equals) ? List.of() : split(name);
    return (parts.isEmpty() ? List.of(name) : parts)
        .stream().map(part -> find(part, user)).distinct().toList();
  }

  /** A column's name may itself hold a colon. Empty if no split gives columns. */
  private List<String> split(String name) {
    for (int colon = name.indexOf(':'); colon >= 0; colon = name.indexOf(':', colon + 1)) {
      String first = name.substring(0, colon);
      List<String> others = has(first) ? split(name.substring(colon + 1)) : List.of();
      if (!others.isEmpty()) {
        return Lists.join(List.of(first), others);
      }
    }
    return has(name) ? List.of(name) : List.of();
  }

  /** The columns of those names that exist. */
  List<SheetColumn> existing(List<String> names) {
    return names.stream().filter(this::has).map(name -> find(name, "")).toList();
  }

  public boolean has(String name) {
    return sheets.stream().anyMatch(one -> one.sheet().find(name) >= 0);
  }

  public Annotations keep(int[] samples) {
    return new Annotations(
        Lists.picked(ids, samples), sheets.stream().map(one -> one.keep(samples)).toList());
  }

  /** A column is found whatever its punctuation, so its name can do without an equals sign. */
  public static String condition(String column, String value) {
    return column.replace('=', ' ') + "=" + value;
  }

  /** The column of a condition, which is written COLUMN=VALUE. */
  public static String columnOf(String condition) {
    return condition.substring(0, condition.indexOf('=')).strip();
  }

  /** Conditions as they follow "with" in a sentence. */
  public static String inWords(List<String> conditions) {
    return Words.list(conditions.stream().map(Annotations::inWords).toList());
  }

  private static String inWords(String condition) {
    boolean empty = condition.indexOf('=') == condition.length() - 1;
    return empty ? "no " + Words.quote(columnOf(condition)) : Words.quote(condition);
  }

  /**
   * For each sample, the first of the conditions that it meets. One that no row meets is a mistake.
   */
  public Factor firstMet(List<String> conditions, String user) {
    int[] codes = new int[size()];
    Arrays.fill(codes, Factor.UNLABELLED);
    for (int k = 0; k < conditions.size(); k++) {
      SheetColumn column = find(columnOf(conditions.get(k)), user);
      String value = valueOf(conditions.get(k));
      Sheet sheet = column.source().sheet();
      Predicate<String> meets = meeting(sheet.value(value));
      if (IntStream.range(0, sheet.rows()).noneMatch(rowsMeeting(sheet, conditions.get(k)))) {
        throw column.lacks(value, user);
      }
      for (int sample = 0; sample < codes.length; sample++) {
        if (codes[sample] == Factor.UNLABELLED && meets.test(column.values().get(sample))) {
          codes[sample] = k;
        }
      }
    }
    return new Factor(user, conditions, codes);
  }

  /** Whether a condition asks for more than an empty cell. */
  public boolean asksForValue(String condition) {
    return !find(columnOf(condition), "").source().sheet().value(valueOf(condition)).isEmpty();
  }

  /** Of all of a sheet's rows, also those that describe no sample of the matrix. */
  static IntPredicate rowsMeeting(Sheet sheet, String condition) {
    int column = sheet.find(columnOf(condition));
    Predicate<String> meets = meeting(sheet.value(valueOf(condition)));
    return row -> column >= 0 && meets.test(sheet.value(sheet.column(column).get(row)));
  }

  private static Predicate<String> meeting(String value) {
    String wanted = SheetColumn.gist(value);
    Map<String, Boolean> met = new HashMap<>();
    return cell -> met.computeIfAbsent(cell, unused -> SheetColumn.gist(cell).equals(wanted));
  }

  private static String valueOf(String condition) {
    return condition.substring(condition.indexOf('=') + 1).strip();
  }

  public int size() {
    return ids.size();
  }
}
