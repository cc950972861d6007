package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** Refuses a design that cannot be fitted, by the names of the columns at fault. */
record DesignCheck(Design design, Annotations annotations) {
  void require(Notes notes) {
    if (ResidualSpace.of(design.size(), List.of(design.groupTerm())).rank() == 0) {
      throw UserError.of(
          "--group '{}' puts every sample in a group of its own, which leaves nothing to compare."
              + " Give the column of conditions.",
          design.groupTerm().name());
    }
    if (!design.groupsAlone()) {
      requireSeparateTerms(notes);
      requireResiduals();
    }
  }

  private void requireSeparateTerms(Notes notes) {
    Factor groups = design.groupTerm();
    Factor subject = design.replication().paired() ? design.subject() : null;
    List<Term> earlier = new ArrayList<>(subject == null ? List.of() : List.of(subject));
    Predicate<List<Term>> hidesGroups = some -> adds(some, groups) < groups.levels().size() - 1;
    for (Term term : design.adjustments()) {
      if (overlapsByDesign(term) || (subject != null && subject.name().equals(term.name()))) {
        continue;
      }
      List<Term> together = Lists.join(earlier, List.of(term));
      if (adds(List.of(), term) == 0) {
        notes.warn(
            "Column '{}' has the same value for every sample, so there is nothing to adjust for.",
            term.name());
      } else if (subject != null && adds(List.of(subject), term) == 0) {
        notes.decide(
            "Column '{}' is the same for all samples of a subject, so the subjects already allow"
                + " for it.",
            term.name());
      } else if (hidesGroups.test(together)) {
        throw cannotFit(
            "'{}' cannot be told from the groups of '{}'. Give '{}' as --batch to see how the two"
                + " are tied or, if each group has several of its levels, as --subject.",
            Terms.names(Terms.needed(together, hidesGroups)),
            groups.name(),
            term.name());
      } else if (adds(earlier, term) == 0) {
        throw cannotFit(
            "'{}' follows from '{}'. Leave one of them out.",
            term.name(),
            Terms.names(Terms.needed(earlier, some -> adds(some, term) == 0)));
      }
      earlier.add(term);
    }
  }

  /** An interaction shares dimensions with its parts. Only the contrast must be left by it. */
  private boolean overlapsByDesign(Term term) {
    List<String> parts = List.of(term.name().split(":", -1));
    return term instanceof Covariate slope
        ? slope.interaction() != null
        : parts.size() > 1 && !Collections.disjoint(parts, design.groupColumnNames());
  }

  private void requireResiduals() {
    Factor subject = design.subject();
    if (ResidualSpace.of(design.size(), design.model()).rank() == 0) {
      throw cannotFit(
          "'{}' use up all {}, and leave none to measure the noise. Leave a column out.",
          named(design.model()),
          Words.count(design.size(), "sample"));
    }
    if (subject != null && design.groups() != null && design.replication().betweenSubjects()) {
      int[][] units = subject.split(Indices.upTo(design.size()));
      if (ResidualSpace.of(units.length, Terms.over(design.model(), units)).rank() == 0) {
        throw cannotFit(
            "'{}' use up all {} of '{}', so no group has a true replicate. Give '{}' as --batch to"
                + " check the samples all the same.",
            named(design.model()),
            Words.count(units.length, "subject"),
            subject.name(),
            subject.name());
      }
    }
  }

  private static List<String> named(List<Term> terms) {
    return Terms.names(terms).stream().filter(name -> !name.isEmpty()).toList();
  }

  /** The dimensions that a term adds to a model of some others. */
  private int adds(List<Term> model, Term term) {
    return ResidualSpace.of(design.size(), model).rank()
        - ResidualSpace.of(design.size(), Lists.join(model, List.of(term))).rank();
  }

  private UserError cannotFit(String why, Object... parts) {
    String sheet = annotations.tables().get(0).name();
    return UserError.of("{}: the design cannot be fitted, since {}", sheet, Words.fill(why, parts));
  }
}
