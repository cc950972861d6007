package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.causes.text.ConfoundingText;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Overcorrection;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;

/** Proposes the causes that the sheet and the matrix's own form give away. */
final class RecordCauses {
  private RecordCauses() {}

  static List<Cause> of(Causes given) {
    Clues clues = given.clues();
    Design design = clues.design();
    List<Cause> causes = new ArrayList<>();
    boolean assumed = design.assumptions().stream().anyMatch(one -> one.role() == Assumed.As.ORDER);
    for (Confounding tie : clues.ties().recorded()) {
      boolean unnamed = tie.ofOrder() && assumed;
      causes.add(unnamed ? unnamedTie(clues, tie, RunCauses.line(design)) : tied(design, tie));
    }
    for (Term column : clues.unnamed()) {
      if (ColumnName.of(column.name()).technical()) {
        clues.ties().of(column).ifPresent(tie -> causes.add(unnamedTie(clues, tie, column)));
      }
    }
    if (clues.spectra().origin().unsummed() != null) {
      causes.add(Cause.of(Kind.SINGLE_CELLS, FindingText.CELLS));
    }
    List<Factor> found =
        clues.testable() ? clues.tests().batchesFound(design, clues.level()) : List.of();
    design.batches().stream()
        .filter(found::contains)
        .forEach(batch -> causes.add(batch(clues, batch)));

    HiddenBatches hidden = clues.hidden();
    for (Overcorrection removed :
        hidden == null ? List.<Overcorrection>of() : hidden.overcorrected()) {
      Factor column = design.column(removed.column());
      if (!found.contains(column)) {
        causes.add(of(Kind.OVERCORRECTED, FindingText.overcorrected(removed), column, Double.NaN));
      }
    }

    return causes;
  }

  private static Cause of(Kind kind, String text, Factor column, double p) {
    return Cause.of(kind, text, p).about(column.name()).with(List.of(column), null);
  }

  static Cause tied(Design design, Confounding tie) {
    Kind kind = tie.kind() == Confounding.Kind.NESTED ? Kind.NESTED : Kind.CONFOUNDED;
    String text = new ConfoundingText(design, tie).sentences();
    return Cause.of(kind, text).about(tie.columns(), tie.inflation());
  }

  /** As the study as a whole shows it or, if that does not, as the clearest group does. */
  private static Cause batch(Clues clues, Factor batch) {
    List<ScopeTests> scopes = clues.tests().scopes();
    double[] p =
        scopes.stream().mapToDouble(one -> one.adjustedOfBatch(batch.name()).orElse(1)).toArray();
    int clearest = Indices.sortedBy(p)[0];
    int scope = p[p.length - 1] <= clues.level() ? p.length - 1 : clearest;
    double least = clues.tests().adjustedOfBatch(batch.name());
    if (p[clearest] > clues.level()) {
      return of(Kind.BATCH, FindingText.batchOfPools(batch.name(), least), batch, least);
    }
    BatchEffect effect = scopes.get(scope).batches().get(clues.design().batches().indexOf(batch));
    String group = clues.spectra().scopes().get(scope).scope().group();
    return of(
        Kind.BATCH, new FindingText(clues.design()).batch(effect, group, least), batch, least);
  }

  /** Among the many columns of a wide sheet, a tie counts if it has an effect or is no accident. */
  private static Cause unnamedTie(Clues clues, Confounding tie, Term column) {
    Design design = clues.design();
    return !Design.wide(clues.unnamed().size())
            || clues.screened(column) <= clues.level()
            || clues.ties().beyondChance(column)
        ? tied(design, tie)
        : Cause.of(Kind.UNSURE_TIE, new ConfoundingText(design, tie).ifHandling())
            .about(tie.columns(), Double.NaN);
  }
}
