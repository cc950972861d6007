package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.causes.text.ConfoundingText;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.causes.text.HiddenText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Overcorrection;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Terms;

/** Proposes the causes that the sheet and the matrix's own form give away. */
final class RecordCauses {
  private RecordCauses() {}

  static List<Cause> of(Causes given) {
    Clues clues = given.clues();
    Design design = clues.design();
    List<Cause> causes = new ArrayList<>();
    clues.ties().recorded().forEach(tie -> causes.add(tied(design, tie)));
    if (clues.spectra().origin().unsummed() != null) {
      causes.add(
          Cause.ofColumns(Kind.SINGLE_CELLS, FindingText.CELLS, List.of(), Double.NaN, Double.NaN));
    }
    List<Factor> found =
        clues.testable() ? clues.tests().batchesFound(design, clues.level()) : List.of();
    design.batches().stream()
        .filter(found::contains)
        .forEach(batch -> causes.add(batch(clues, batch)));
    subjects(new Causes(clues, causes)).ifPresent(causes::add);
    HiddenBatches hidden = clues.hidden();
    for (Overcorrection removed :
        hidden == null ? List.<Overcorrection>of() : hidden.overcorrected()) {
      Factor column = design.column(removed.column());
      if (!found.contains(column)) {
        causes.add(of(Kind.OVERCORRECTED, HiddenText.of(removed), column, Double.NaN));
      }
    }

    return causes;
  }

  private static Cause of(Kind kind, String text, Factor column, double p) {
    return Cause.ofColumns(kind, text, List.of(column.name()), p, Double.NaN)
        .with(List.of(column), null);
  }

  static Cause tied(Design design, Confounding tie) {
    return Cause.ofColumns(
        tie.kind() == Confounding.Kind.NESTED ? Kind.NESTED : Kind.CONFOUNDED,
        new ConfoundingText(design, tie).sentences(),
        tie.columns(),
        Double.NaN,
        tie.inflation());
  }

  /** As the study as a whole shows it or, if that does not, as the clearest group does. */
  private static Cause batch(Clues clues, Factor batch) {
    List<ScopeTests> scopes = clues.tests().scopes();
    double[] p =
        scopes.stream().mapToDouble(one -> one.adjustedOfBatch(batch.name()).orElse(1)).toArray();
    int clearest = Indices.sortedBy(p)[0];
    int scope = p[p.length - 1] <= clues.level() ? p.length - 1 : clearest;
    double least = clues.tests().adjustedOfBatch(batch.name());
    FindingText text = new FindingText(clues.design());
    return of(
        Kind.BATCH,
        p[clearest] > clues.level()
            ? FindingText.batchOfPools(batch.name(), least)
            : text.batch(
                scopes.get(scope).batches().get(clues.design().batches().indexOf(batch)),
                clues.spectra().scopes().get(scope).scope().group(),
                least),
        batch,
        least);
  }

  /** The clearest column that would make fewer replicates of the compared groups. */
  private static Optional<Cause> subjects(Causes recorded) {
    List<Factor> others = Terms.only(Factor.class, Terms.all(recorded.design().others()));
    for (Screened column : recorded.clues().explaining().toList()) {
      int index = Terms.names(others).indexOf(column.column());
      if (index >= 0) {
        Factor labels = others.get(index);
        StudyModel model = recorded.model();
        if (model.merges(labels)
            && (column.likeSubjects()
                || (column.likeWholeSubjects(labels) && model.comparesWhole(labels)))) {
          return Optional.of(
              of(Kind.SUBJECTS, FindingText.subjects(column), labels, column.pAdjusted()));
        }
      }
    }
    return Optional.empty();
  }
}
