package org.iidcheck.internal.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** From the text of --contrast to the {@link Contrast} of a design. */
public final class ContrastChoice {
  private static final Pattern CONTROL =
      Pattern.compile(
          "(?i)controls?|ctrl|normal|healthy|untreated|vehicle|mock|placebo|wt|wild.?type|baseline");

  private final Design design;
  private final String asked;
  private final List<String> levels;
  private final List<String> covariates;

  private ContrastChoice(Design design, String asked) {
    this.design = design;
    this.asked = asked.strip();
    this.levels = design.groups() == null ? List.of() : design.groupTerm().levels();
    this.covariates = Terms.names(Terms.only(Covariate.class, design.adjustments()));
  }

  /**
   * The contrast asked for or else, of just two groups, the second against the first or the
   * control.
   */
  public static Optional<Contrast> of(Design design, @Nullable String asked) {
    if (asked != null) {
      return Optional.of(new ContrastChoice(design, asked).read());
    }
    List<String> levels = design.groupTerm().levels();
    if (levels.size() != 2) {
      return Optional.empty();
    }
    Predicate<String> control = CONTROL.asMatchPredicate();
    int reference = control.test(levels.get(1)) && !control.test(levels.get(0)) ? 1 : 0;
    return Optional.of(Contrast.of(levels.get(reference), levels.get(1 - reference)));
  }

  /** Whether weights are 0 in sum, but for rounding. */
  public static boolean cancel(Collection<Double> weights) {
    return Math.abs(weights.stream().mapToDouble(weight -> weight).sum())
        <= 1e-9 * weights.stream().mapToDouble(Math::abs).sum();
  }

  private Contrast read() {
    if (levels.isEmpty() && covariates.isEmpty()) {
      throw new UserError(
          "--contrast needs --group, the column of the sample sheet that holds its levels, or"
              + " --covariate, the column whose slope it asks for.");
    }
    // A column is found in any letter case, and so is its slope.
    Optional<String> slope =
        covariates.contains(asked)
            ? Optional.of(asked)
            : covariates.stream().filter(asked::equalsIgnoreCase).findFirst();
    if (slope.isPresent()) {
      return new Contrast(slope.get(), List.of(), List.of(new Contrast.Weight(slope.get(), 1)));
    }
    Map<String, String> names = spellings();
    Map<String, Double> weights = new LinkedHashMap<>();
    WeightedSum.parse(asked, names.keySet(), this::error)
        .forEach(
            (name, weight) -> weights.merge(names.getOrDefault(name, name), weight, Double::sum));
    weights.values().removeIf(weight -> weight == 0);
    Contrast contrast = new Contrast(asked, some(weights, true), some(weights, false));
    if (weights.isEmpty()) {
      throw error("compares nothing");
    }
    if (!cancel(contrast.groups().stream().map(Contrast.Weight::weight).toList())) {
      throw error("is no comparison, since the weights of its groups do not sum to 0");
    }
    if (contrast.samples(design).length <= contrast.groups().size()) {
      throw UserError.of(
          "--contrast '{}' compares one sample with one. A t-test needs a group with two samples.",
          asked);
    }
    return contrast.isPair()
        ? Contrast.of(contrast.side(-1).get(0), contrast.side(1).get(0))
        : contrast;
  }

  /** Each name, and each level as the question spells it, in whatever case and spacing. */
  private Map<String, String> spellings() {
    Map<String, String> names = new LinkedHashMap<>();
    Lists.join(levels, covariates).forEach(name -> names.put(name, name));
    for (String level : levels) {
      Stream<String> letters =
          level.replaceAll("\\s", "").codePoints().mapToObj(Character::toString);
      String loosely = letters.map(Pattern::quote).collect(Collectors.joining("\\s*"));
      Matcher spelled = Pattern.compile("(?iu)" + loosely).matcher(asked);
      spelled.results().forEach(found -> names.putIfAbsent(found.group(), level));
    }
    return names;
  }

  private List<Contrast.Weight> some(Map<String, Double> weights, boolean ofGroups) {
    return weights.entrySet().stream()
        .filter(entry -> levels.contains(entry.getKey()) == ofGroups)
        .map(entry -> new Contrast.Weight(entry.getKey(), entry.getValue()))
        .toList();
  }

  private UserError error(String problem) {
    String ofLevels =
        Words.fill(
            " It must be REFERENCE,TARGET: two different levels of '{}', or a sum of them such as"
                + " '(a + b)/2 - c'. Its levels are '{}'.",
            design.groupTerm().name(),
            levels);
    String ofSlopes =
        covariates.isEmpty()
            ? "give the column as --covariate too"
            : "choose from " + Words.quote(covariates);
    return UserError.of(
        "--contrast '{}' {}.{} For a slope, {}.",
        asked,
        problem,
        levels.isEmpty() ? "" : ofLevels,
        ofSlopes);
  }
}
