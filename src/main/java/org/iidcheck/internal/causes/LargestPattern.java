package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** A leading principal component, and what it follows. */
public record LargestPattern(Components components, int index) {
  /** A pattern follows what explains this much of it, beyond chance. */
  private static final double FOLLOWS = 0.5;

  /** Only these count as large. */
  private static final int LEADING = 2;

  /** The first that the model does not explain; null if there is none. */
  static @Nullable LargestPattern beyond(@Nullable Components components, List<Term> model) {
    for (int k = 0; components != null && k < Math.min(LEADING, components.shares().length); k++) {
      LargestPattern pattern = new LargestPattern(components, k);
      if (pattern.explainedBy(model) < FOLLOWS) {
        return pattern;
      }
    }
    return null;
  }

  /** What accounts for the first, in words; empty for a study without components. */
  public static Optional<String> account(Causes causes, StudyModel model) {
    Components all = causes.clues().spectra().components();
    if (all == null || all.shares().length == 0 || !(all.shares()[0] > 0)) {
      return Optional.empty();
    }
    LargestPattern first = new LargestPattern(all, 0);
    return Optional.of(
        "The largest pattern, " + first.name() + ", " + first.follows(causes, model) + ".");
  }

  private String follows(Causes causes, StudyModel model) {
    Clues clues = causes.clues();
    Design design = clues.design();
    Map<String, List<Term>> known = new LinkedHashMap<>();
    known.put("the groups", List.of(design.groupTerm()));
    List<Term> terms = new ArrayList<>(design.nuisance());
    Optional.ofNullable(design.subject()).ifPresent(terms::add);
    terms.addAll(Lists.join(design.batches(), model.added(), causes.terms()));
    for (Term column : Lists.join(clues.unnamed(), clues.measures())) {
      if (causes.columns().contains(column.name()) || clues.screened(column) <= clues.level()) {
        terms.add(column);
      }
    }
    for (Term term : terms) {
      String name = term.term().equals(Split.NAME) ? "a subgroup" : Words.quote(term.term());
      known.merge(name, List.of(term), Lists::join);
    }
    int[] odd = clues.checks().odd();
    List<double[]> marked = Lists.each(odd.length, i -> Indices.indicator(design.size(), odd[i]));
    known.put("the named samples", Covariate.of(marked));
    List<String> followed =
        known.entrySet().stream()
            .filter(one -> explainedBy(one.getValue()) >= FOLLOWS)
            .map(Map.Entry::getKey)
            .limit(FindingText.LISTED)
            .toList();
    return !followed.isEmpty()
        ? "follows " + Words.list(followed)
        : explainedBy(known.values().stream().flatMap(List::stream).toList()) >= FOLLOWS
            ? "follows several of the terms and findings together"
            : "is unexplained";
  }

  boolean followsClosely(Term column) {
    return explainedBy(List.of(column)) >= Thresholds.MOST * Thresholds.MOST;
  }

  private double explainedBy(List<Term> terms) {
    double[] unit = Moments.unit(components.scores().row(index));
    return ResidualSpace.of(unit.length, Terms.unknownApart(terms)).explained(unit);
  }

  String name() {
    return "PC" + (index + 1) + " (" + Words.percent(components.shares()[index]) + ")";
  }
}
