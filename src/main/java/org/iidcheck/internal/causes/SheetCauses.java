package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;

/** Proposes the sheet's unnamed columns that explain more than chance, each beside the clearer. */
final class SheetCauses {
  /**
   * A trait of the subjects, such as their sex, seems to explain as much for each of its levels as
   * they do. So it goes first only if it explains this many times as much.
   */
  private static final int SUBJECTS_FIRST = 2;

  private final Clues clues;
  private final Design design;
  private final StudyModel model;

  private SheetCauses(Causes known) {
    this.clues = known.clues();
    this.design = clues.design();
    this.model = known.model();
  }

  static List<Cause> of(Causes given) {
    Causes recorded = given.of(Kind.Detector.RECORDS);
    Causes known = recorded.and(new SheetCauses(recorded).alreadyTerms());
    while (!known.has(Kind.CONFOUNDED) && !known.has(Kind.SUBJECTS)) {
      SheetCauses sheet = new SheetCauses(known);
      Optional<Cause> next = sheet.next(known.columns());
      if (next.isEmpty()) {
        return known.and(sheet.likeliest(known.columns()).stream().toList()).all();
      }
      known = known.and(List.of(next.get()));
    }
    return known.all();
  }

  /** The covariates that are in the model by their name, and have an effect. */
  private List<Cause> alreadyTerms() {
    List<Cause> causes = new ArrayList<>();
    for (Screened seen : clues.tests().screen()) {
      if (seen.pAdjusted() <= clues.level()
          && design.assumes(seen.column(), Assumed.As.COVARIATE)
          && Terms.names(model.added()).contains(seen.column())) {
        Term column = clues.screenedColumn(seen.column());
        causes.add(of(Kind.COLUMN, FindingText.explains(seen), seen, List.of(column)));
      }
    }
    return causes;
  }

  private Optional<Cause> next(List<String> settled) {
    List<String> inModel =
        Terms.names(Lists.join(model.additions(), Stream.ofNullable(design.subject()).toList()));
    Map<String, Term> open = new HashMap<>();
    clues.unnamed().stream()
        .filter(column -> !settled.contains(column.name()) && !inModel.contains(column.name()))
        .forEach(column -> open.put(column.name(), column));
    List<Screened> screen =
        open.isEmpty() || model.added().isEmpty()
            ? clues.tests().screen()
            : clues.again().screen(model.added());
    Map<Cause, Double> strengths = new LinkedHashMap<>();
    for (Screened seen : screen) {
      double times = seen.share() / seen.chanceShare();
      Optional<Cause> found =
          Optional.ofNullable(open.get(seen.column())).flatMap(column -> cause(column, seen));
      found.ifPresent(
          one -> strengths.put(one, times * (one.kind() == Kind.SUBJECTS ? SUBJECTS_FIRST : 1)));
    }
    return strengths.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private Optional<Cause> cause(Term column, Screened seen) {
    boolean named = ColumnName.of(column.name()) == ColumnName.SUBJECT;
    boolean explains = seen.pAdjusted() <= clues.level();
    if (column instanceof Factor labels
        && named
        && !Design.wide(clues.unnamed().size())
        && Screened.enoughSubjects(labels)
        && model.merges(labels)
        && !restatesGroups(labels)) {
      return Optional.of(subjects(labels, seen, explains));
    } else if (!explains || (!named && crossesTerms(column)) || restatesOrder(column)) {
      return Optional.empty();
    } else if (column instanceof Factor labels && areSubjects(labels, seen, named)) {
      return Optional.of(subjects(labels, seen, true));
    }
    // Samples must not be lost for the blanks of a column that nobody asked for.
    Term term = column instanceof Factor labels ? labels.unknownAsLevel() : column;
    String text = FindingText.explains(seen);
    if (clues.ties().nearly(Lists.join(model.added(), List.of(term)))) {
      return Optional.of(
          of(Kind.COLUMN_LEFT, text + FindingText.NEARLY_THE_GROUPS, seen, List.of()));
    }
    StudyModel more = model.offered(term);
    if (more.added().contains(term)) {
      return Optional.of(of(Kind.COLUMN, text, seen, List.of(term)));
    }
    return more.leftOut(LeftOut.Reason.TOO_FEW_REPLICATES).contains(term.name())
        ? Optional.of(of(Kind.COLUMN_LEFT, text + FindingText.NO_ROOM, seen, List.of(term)))
        : Optional.empty();
  }

  /** Whether it is only the groups crossed with the terms, as "wt_day3" is. */
  private boolean crossesTerms(Term column) {
    List<Factor> factors = Terms.only(Factor.class, design.declaredAnd(model.added()));
    int[][] cells = Factor.cells("", factors, design.size()).split(design.runOrder());
    return 2 * cells.length <= design.size()
        && column.constantWithin(cells)
        && clues.ties().of(column).isPresent();
  }

  /** Such a column would take the drift from the recorded order, which can give it a shape. */
  private boolean restatesOrder(Term column) {
    if (design.orderColumn() == null || !(column instanceof Covariate number)) {
      return false;
    }
    ResidualSpace space =
        ResidualSpace.of(design.size(), Lists.join(design.model(), design.batchesApart()));
    return space.spanOf(RunCauses.line(design).columns()).squaresOf(space.unit(number.values()))
        >= Thresholds.MOST;
  }

  private boolean restatesGroups(Factor labels) {
    return labels.constantWithin(design.groupTerm().split(design.runOrder()));
  }

  /**
   * Labels that make fewer replicates, or else pairs. They are conditions if a whole group has only
   * one of them, as the untreated do.
   */
  private boolean areSubjects(Factor labels, Screened seen, boolean named) {
    ColumnName kind = ColumnName.of(labels.name());
    if (kind.technical() || kind == ColumnName.CONDITION || !Screened.enoughSubjects(labels)) {
      return false;
    }
    if (!model.merges(labels)) {
      return named
          && design.subject() == null
          && Replication.of(labels.unknownApart(), design.groupTerm()).paired();
    }
    Predicate<Confounding> conditions =
        tie -> tie.kind() == Confounding.Kind.WHOLLY && tie.between().slopes().isEmpty();
    return named
        || ((seen.likeSubjects() || (seen.likeWholeSubjects(labels) && model.comparesWhole(labels)))
            && clues.ties().of(labels).filter(conditions).isEmpty());
  }

  private static Cause subjects(Factor labels, Screened seen, boolean explains) {
    return of(
        Kind.SUBJECTS, FindingText.subjects(seen, explains), seen, List.of(labels.unknownApart()));
  }

  /**
   * What the largest pattern beyond the model follows closely, though it is no term: a measure,
   * which the pattern itself may have moved, or a column that just misses the level.
   */
  private Optional<Cause> likeliest(List<String> settled) {
    LargestPattern pattern =
        LargestPattern.beyond(
            clues.spectra().components(), Lists.join(design.model(), model.added()));
    if (pattern == null) {
      return Optional.empty();
    }
    for (Screened seen : clues.tests().screen()) {
      boolean measure = !Terms.names(clues.unnamed()).contains(seen.column());
      if (settled.contains(seen.column())
          || seen.column().equals(Origin.LEVEL)
          || !(seen.pAdjusted() <= (measure ? clues.level() : PermutationTests.HIGHEST_LEVEL))) {
        continue;
      }
      Term column = clues.screenedColumn(seen.column());
      if (pattern.followsClosely(column)) {
        String text = FindingText.likeliest(seen, pattern.name(), measure);
        return Optional.of(of(Kind.COLUMN_LEFT, text, seen, measure ? List.of(column) : List.of()));
      }
    }
    return Optional.empty();
  }

  private static Cause of(Kind kind, String text, Screened seen, List<Term> terms) {
    return Cause.of(kind, text, seen.pAdjusted()).about(seen.column()).with(terms, null);
  }
}
