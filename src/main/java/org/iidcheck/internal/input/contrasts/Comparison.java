package org.iidcheck.internal.input.contrasts;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.WeightedSum;
import org.jspecify.annotations.Nullable;

/**
 * One contrast, with its columns as the sheet spells them.
 *
 * @param factors the blocking factors, and the formula's other terms of categories
 * @param covariates the formula's terms with numbers
 * @param subject the formula's random effect; empty if it has none
 * @param asked the columns that the contrast itself is about
 * @param weights by the name of a group or of a slope
 * @param exclusions each as COLUMN=VALUE
 */
public record Comparison(
    List<String> groups,
    List<String> factors,
    List<String> covariates,
    List<String> subject,
    List<String> asked,
    Map<String, Double> weights,
    List<String> exclusions) {
  /**
   * Refuses a column or a level that the samples do not have. They are without the {@code
   * excluded}.
   */
  public static Comparison of(Entry entry, Annotations all, List<String> excluded) {
    entry.requireKnownKeys();
    List<String> own = entry.exclusions().stream().filter(one -> !excluded.contains(one)).toList();
    Annotations kept = all.keep(all.firstMet(own, entry.title()).members(Factor.UNLABELLED));
    Function<String, SheetColumn> find =
        name -> kept.find(name, entry.title()).respelled(new Notes());
    Formula formula = entry.parsed();
    Question question =
        formula == null
            ? ofLevels(entry, find.apply(entry.comparison().get(0)), all)
            : FormulaReading.of(entry, formula, find).question();
    List<String> asked = question.asked().stream().flatMap(List::stream).distinct().toList();
    List<String> blocking = entry.blocking().stream().map(find).map(SheetColumn::name).toList();
    if (!Collections.disjoint(blocking, asked)) {
      throw entry.error("blocks on its own variable. Take '{}' out of its blocking.", asked);
    }
    List<String> subject =
        formula == null
            ? List.of()
            : formula.subject().stream().map(one -> find.apply(one.column()).name()).toList();
    List<SheetColumn> columns = entry.columns().stream().map(find).distinct().toList();
    return new Comparison(
        question.groups(),
        Stream.concat(question.factors().stream(), blocking.stream())
            .filter(name -> !question.groups().contains(name))
            .distinct()
            .toList(),
        question.covariates(),
        subject.isEmpty() ? List.of() : List.of(String.join(":", subject)),
        asked,
        question.weights(),
        Stream.concat(entry.exclusions().stream(), blanksOutside(question, columns, find))
            .toList());
  }

  private static Question ofLevels(Entry entry, SheetColumn variable, Annotations all) {
    List<String> levels =
        entry.comparison().subList(1, 3).stream().map(variable::spelling).toList();
    for (String level : levels) {
      if (!variable.values().contains(level)) {
        SheetColumn whole = all.find(variable.name(), entry.title());
        throw whole.values().contains(level)
            ? entry.error("excludes every sample of '{}'. Exclude fewer.", level)
            : whole.lacks(level, entry.title());
      }
    }
    if (levels.get(0).equals(levels.get(1))) {
      throw entry.error("compares '{}' with itself. Name two levels.", levels.get(0));
    }
    if (variable.values().stream().filter(levels::contains).count() < 3) {
      throw entry.error("compares one sample with one. A t-test needs three samples in all.");
    }
    List<String> groups = List.of(variable.name());
    Map<String, Double> weights = Map.of(levels.get(0), -1.0, levels.get(1), 1.0);
    return new Question(groups, List.of(), List.of(), List.of(groups), weights);
  }

  /**
   * Exclusions for the blank cells of samples that the contrast does not compare. A blank in one
   * that it does compare is for the user to settle, and import says so.
   */
  private static Stream<String> blanksOutside(
      Question question, List<SheetColumn> columns, Function<String, SheetColumn> find) {
    List<SheetColumn> groups = question.groups().stream().map(find).toList();
    List<SheetColumn> asked = question.asked().stream().flatMap(List::stream).map(find).toList();
    boolean ofGroupsAlone = question.asked().equals(List.of(question.groups()));
    IntPredicate isCompared =
        ofGroupsAlone
            ? i -> question.weights().containsKey(String.join(":", SheetColumn.cells(groups, i)))
            : i -> !SheetColumn.cells(asked, i).contains("");
    int[] compared = Indices.where(asked.get(0).values().size(), isCompared);
    return columns.stream()
        .filter(column -> column.values().contains(""))
        .filter(column -> !Indices.pick(column.values(), compared).contains(""))
        .map(column -> Annotations.condition(column.name(), ""));
  }

  /** The level with this weight, if it is one group against another. */
  public @Nullable String level(int weight) {
    boolean pair =
        asked.equals(groups)
            && weights.size() == 2
            && weights.values().containsAll(List.of(1.0, -1.0));
    return weights.entrySet().stream()
        .filter(level -> pair && level.getValue() == weight)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** As --contrast takes it. */
  public String text() {
    if (level(1) != null) {
      return level(-1) + "," + level(1);
    }
    return weights.size() == 1 && weights.containsValue(1.0)
        ? String.join("", weights.keySet())
        : WeightedSum.text(weights);
  }
}
