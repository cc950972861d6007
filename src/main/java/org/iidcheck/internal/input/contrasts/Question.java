package org.iidcheck.internal.input.contrasts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.study.ContrastChoice;

/**
 * A formula and its contrast, in the terms of --group, --adjust, --covariate and --contrast.
 *
 * @param asked the terms that have a weight, each as its columns
 * @param weights by the name of a group or of a slope
 */
record Question(
    List<String> groups,
    List<String> factors,
    List<String> covariates,
    List<List<String>> asked,
    Map<String, Double> weights) {
  /** Of a model's parts. The one of factors that has weights is the group. */
  static Question of(Entry entry, List<Part> parts) {
    List<Part> asked = parts.stream().filter(part -> !part.weights.isEmpty()).toList();
    List<Part> compared = asked.stream().filter(Part::ofFactors).toList();
    if (asked.isEmpty()
        || !compared.stream().allMatch(part -> ContrastChoice.cancel(part.weights.values()))) {
      throw entry.error(
          "does not say which level '{}' is compared with. Write it as one coefficient minus"
              + " another.",
          entry.difference());
    }
    if (compared.size() > 1) {
      throw entry.error(
          "compares levels of two columns, '{}'. Ask about one, or cross them in the formula.",
          compared.stream().map(Part::name).toList());
    }
    // Where levels have their own slopes, they are the groups.
    List<List<SheetColumn>> sloped = asked.stream().map(Part::factors).toList();
    Stream<Part> withSlopes =
        parts.stream().filter(part -> part.ofFactors() && sloped.contains(part.factors));
    Optional<Part> group = Stream.concat(compared.stream(), withSlopes).findFirst();
    Map<String, Double> weights = new LinkedHashMap<>();
    for (Part part : asked) {
      part.weights.forEach((cell, weight) -> weights.put(part.nameOf(cell, entry), weight));
    }
    parts.forEach(part -> part.requireKnownAsFactors(parts, entry));
    return new Question(
        group.map(Part::columns).orElse(List.of()),
        parts.stream()
            .filter(part -> part.ofFactors() && !group.equals(Optional.of(part)))
            .map(Part::name)
            .toList(),
        parts.stream().filter(part -> !part.ofFactors()).map(Part::name).toList(),
        asked.stream().map(Part::columns).toList(),
        weights);
  }

  /** A term of the model, with the weight of each combination of its factors' levels. */
  record Part(
      List<SheetColumn> factors, List<SheetColumn> numbers, Map<List<String>, Double> weights) {
    boolean ofFactors() {
      return numbers.isEmpty();
    }

    List<String> columns() {
      return Stream.concat(factors.stream(), numbers.stream()).map(SheetColumn::name).toList();
    }

    String name() {
      return String.join(":", columns());
    }

    /** Refuses a combination that no sample has. */
    String nameOf(List<String> cell, Entry entry) {
      if (!factors.isEmpty()
          && IntStream.range(0, factors.get(0).values().size())
              .noneMatch(i -> SheetColumn.cells(factors, i).equals(cell))) {
        throw entry.error(
            "needs samples of '{}' in '{}', and there are none. Ask for another coefficient.",
            String.join(":", cell),
            factors.stream().map(SheetColumn::name).toList());
      }
      return Stream.concat(cell.stream(), numbers.stream().map(SheetColumn::name))
          .collect(Collectors.joining(":"));
    }

    /** --covariate multiplies by a column of numbers, unless --group or --adjust has it. */
    void requireKnownAsFactors(List<Part> all, Entry entry) {
      for (SheetColumn factor : factors) {
        if (factor.mostlyNumbers()
            && all.stream().noneMatch(part -> part.ofFactors() && part.factors.contains(factor))) {
          throw entry.error(
              "has '{}' only in an interaction. Add it as a term of its own.", factor.name());
        }
      }
    }
  }
}
