package org.iidcheck.internal.input.sheet;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;

/** Notices rows of the sheet that look like pools, blanks or calibrants. */
public final class Controls {
  private static final Pattern POOL =
      Pattern.compile(
          "(?i)([a-z]|study|intra|inter|long ?term)? ?qc ?(pool(ed)?|sample)?|(pool(ed)?|quality"
              + " ?control) ?(qc|sample)?s?");
  private static final Pattern NO_SAMPLE =
      Pattern.compile("(?i)(\\w+ )?(blank|blk)s?( \\w+)?|a?cal|calibra(nt|tor|tion)s?( \\w+)?");

  /** These may be conditions of a study, so they count only beside one of the others. */
  private static final Pattern MAYBE =
      Pattern.compile("(?i)proc|solvent|wash|buffer|std|standards?|sst|cond(itioning)?|reference");

  private static final Pattern IN_NAME =
      Pattern.compile("(?i)(?<![a-z])(qc|pool(ed)?|blank)(?![a-z])");

  /** With more values than this, a column names its rows and does not class them. */
  private static final int MOST_VALUES = 12;

  private Controls() {}

  /** The conditions that --pools and --exclude would give for the rows of one column. */
  public record Found(String column, List<String> pools, List<String> others) {}

  /**
   * Of an unnamed column, and only if those rows have no group or are pools by that too: a "blank"
   * may be the untreated group.
   */
  public static Optional<Found> beyondDoubt(
      Annotations annotations, List<String> ids, DesignColumns named, boolean poolsGiven) {
    List<SheetColumn> groups = annotations.existing(named.groups());
    IntPredicate inGroup =
        row ->
            !groups.isEmpty()
                && groups.stream()
                    .map(group -> group.values().get(row))
                    .noneMatch(label -> label.isEmpty() || is(POOL, label));
    return clearest(named.unnamed(annotations), ids)
        .filter(
            column -> {
              Set<String> values = Set.copyOf(values(column));
              return IntStream.range(0, ids.size())
                  .filter(row -> values.contains(column.values().get(row)))
                  .noneMatch(inGroup);
            })
        .map(column -> found(column, poolsGiven));
  }

  /** Says what to pass, if there are such rows. */
  public static Optional<String> advice(
      Annotations annotations, List<String> ids, boolean poolsGiven) {
    return clearest(annotations.sheets().stream().flatMap(SheetColumn::readable), ids)
        .map(column -> ofColumn(column, found(column, poolsGiven)))
        .or(() -> ofNames(ids));
  }

  private static Optional<SheetColumn> clearest(Stream<SheetColumn> columns, List<String> ids) {
    return columns
        .filter(column -> !column.name().isEmpty() && !column.values().equals(ids))
        .filter(column -> values(column).size() <= MOST_VALUES && few(rows(column), ids.size()))
        .max(Comparator.comparingInt(Controls::rows));
  }

  /** Where most rows match, the word means something else, such as a pool of libraries. */
  private static boolean few(int rows, int all) {
    return rows > 0 && 3 * rows <= 2 * all;
  }

  private static boolean is(Pattern kind, String value) {
    return value.chars().anyMatch(Character::isLetter)
        && kind.matcher(value.replaceAll("[\\s\\d_.-]+", " ").strip()).matches();
  }

  private static List<String> values(SheetColumn column) {
    List<String> levels = column.levels();
    return levels.stream().anyMatch(value -> is(POOL, value) || is(NO_SAMPLE, value))
        ? levels.stream()
            .filter(value -> is(POOL, value) || is(NO_SAMPLE, value) || is(MAYBE, value))
            .toList()
        : List.of();
  }

  private static int rows(SheetColumn column) {
    return (int) column.values().stream().filter(Set.copyOf(values(column))::contains).count();
  }

  /** Of several kinds of pool, the most frequent says most about the run. */
  private static Found found(SheetColumn column, boolean poolsGiven) {
    List<String> values = values(column);
    Optional<String> pool =
        values.stream()
            .filter(
                value ->
                    !poolsGiven
                        && is(POOL, value)
                        && Collections.frequency(column.values(), value) > 1)
            .max(Comparator.comparingInt(value -> Collections.frequency(column.values(), value)));
    Function<Stream<String>, List<String>> conditions =
        own -> own.map(value -> Annotations.condition(column.name(), value)).toList();
    return new Found(
        column.name(),
        conditions.apply(pool.stream()),
        conditions.apply(values.stream().filter(value -> !pool.equals(Optional.of(value)))));
  }

  private static String ofColumn(SheetColumn column, Found found) {
    return Words.fill(
        "Column '{}' has {} with '{}'. If those are pools, blanks or calibrants, they are no"
            + " samples of the study: add{}{}.",
        column.name(),
        Words.count(rows(column), "row"),
        values(column),
        found.pools.isEmpty() ? "" : " " + Words.option("pools", found.pools),
        found.others.isEmpty() ? "" : " " + Words.option("exclude", found.others));
  }

  private static Optional<String> ofNames(List<String> ids) {
    List<String> names = ShortNames.of(ids);
    int[] named = Indices.where(ids.size(), i -> IN_NAME.matcher(names.get(i)).find());
    return few(named.length, ids.size())
        ? Optional.of(
            "Named like pools or blanks: "
                + Words.list(Indices.pick(names, named))
                + ". If so, they are no samples of the study: mark them in a column of the sheet,"
                + " and give the pools as --pools COLUMN=VALUE and the others as --exclude"
                + " COLUMN=VALUE.")
        : Optional.empty();
  }
}
