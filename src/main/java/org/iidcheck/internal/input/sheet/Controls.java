package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;

/**
 * The rows that look like pools, blanks or calibrants by one column of the sheet.
 *
 * @param values those of the column that say so
 * @param poolsGiven whether --pools names the pools already
 */
public record Controls(SheetColumn column, List<String> values, boolean poolsGiven) {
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

  /**
   * Of an unnamed column, and only if those rows have no group or are pools by that too: a "blank"
   * may be the untreated group.
   */
  public static Optional<Controls> beyondDoubt(
      Annotations annotations, DesignColumns named, boolean poolsGiven) {
    List<SheetColumn> groups = annotations.existing(named.groups());
    Predicate<String> noGroup = label -> label.isEmpty() || is(POOL, label);
    IntPredicate inGroup =
        row -> !groups.isEmpty() && SheetColumn.cells(groups, row).stream().noneMatch(noGroup);
    return clearest(named.unnamed(annotations), annotations.ids(), poolsGiven)
        .filter(found -> Arrays.stream(found.rows()).noneMatch(inGroup));
  }

  /** Warns of such rows, and returns that sentence, which says what to pass; empty if none. */
  public static String advice(Annotations annotations, boolean poolsGiven, Notes notes) {
    Stream<SheetColumn> columns = annotations.sheets().stream().flatMap(SheetColumn::readable);
    Optional<String> advice =
        clearest(columns, annotations.ids(), poolsGiven)
            .map(Controls::sentence)
            .or(() -> ofNames(annotations.ids()));
    advice.ifPresent(notes::warn);
    return advice.orElse("");
  }

  private static Optional<Controls> clearest(
      Stream<SheetColumn> columns, List<String> ids, boolean poolsGiven) {
    return columns
        .filter(column -> !column.name().isEmpty() && !column.values().equals(ids))
        .map(column -> new Controls(column, among(column.levels()), poolsGiven))
        .filter(found -> found.values.size() <= MOST_VALUES && few(found.rows().length, ids.size()))
        .max(Comparator.comparingInt(found -> found.rows().length));
  }

  /** Where most rows match, the word means something else, such as a pool of libraries. */
  private static boolean few(int rows, int all) {
    return rows > 0 && 3 * rows <= 2 * all;
  }

  private static boolean is(Pattern kind, String value) {
    return value.chars().anyMatch(Character::isLetter)
        && kind.matcher(value.replaceAll("[\\s\\d_.-]+", " ").strip()).matches();
  }

  private static List<String> among(List<String> levels) {
    Predicate<String> sure = value -> is(POOL, value) || is(NO_SAMPLE, value);
    List<String> found = levels.stream().filter(sure.or(value -> is(MAYBE, value))).toList();
    return found.stream().anyMatch(sure) ? found : List.of();
  }

  public String name() {
    return column.name();
  }

  private int[] rows() {
    return Indices.where(column.values().size(), row -> values.contains(column.values().get(row)));
  }

  /** The condition for --pools. Of several kinds, the most frequent says most about the run. */
  public List<String> pools() {
    return values.stream()
        .filter(value -> !poolsGiven && is(POOL, value) && column.count(value) > 1)
        .max(Comparator.comparingInt(column::count))
        .map(value -> List.of(Annotations.condition(name(), value)))
        .orElse(List.of());
  }

  /** The conditions for --exclude. */
  public List<String> others() {
    return values.stream()
        .map(value -> Annotations.condition(name(), value))
        .filter(condition -> !pools().contains(condition))
        .toList();
  }

  private String sentence() {
    return Words.fill(
        "Column '{}' has {} with '{}'. If those are pools, blanks or calibrants, they are no"
            + " samples of the study: add{}{}.",
        name(),
        Words.count(rows().length, "row"),
        values,
        pools().isEmpty() ? "" : " " + Words.option("pools", pools()),
        others().isEmpty() ? "" : " " + Words.option("exclude", others()));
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
