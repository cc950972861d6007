package org.iidcheck.internal.verdict;

import java.util.Comparator;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/**
 * All that is decided of a study, with no word of it written yet. {@link Judge} makes it.
 *
 * @param caveats what a reader of the call must know
 * @param untested what the design could not test; the weightier ones are caveats too
 * @param list null if report was not given the repair's file
 * @param byTests whether the combined p-value is what the call rests on
 */
public record Decision(
    Call call,
    Action action,
    boolean byTests,
    List<Finding> findings,
    List<NamedPair> pairs,
    List<Caveat> caveats,
    List<Caveat> untested,
    List<Advice> advice,
    @Nullable Recheck recheck,
    StudyModel model,
    @Nullable Recommendation list) {

  /** The findings, with those that decide the verdict first. */
  public List<Finding> gravestFirst() {
    return findings.stream()
        .sorted(
            Comparator.comparing(
                    (Finding found) ->
                        found.action() != Action.REDESIGN && !(found instanceof Finding.Cells))
                .thenComparing(Finding::call))
        .toList();
  }

  public boolean found(Finding.Kind kind) {
    return findings.stream().anyMatch(finding -> finding.kind() == kind);
  }

  public <T extends Finding> List<T> findings(Class<T> type) {
    return Finding.only(type, findings);
  }

  /** Whether a split is in the model, under whichever name. */
  public boolean adds(Split split) {
    return Terms.only(Factor.class, model.added()).stream()
        .anyMatch(
            term ->
                term.name().equals(split.column())
                    || split.sides().constantWithin(term.split(Indices.upTo(term.codes().length))));
  }

  /** Whether a limit applies to the whole study, or to this column if it is about one. */
  public boolean lacks(Caveat.Kind kind, String column) {
    return untested.contains(new Caveat(kind, column))
        || untested.contains(Caveat.of(Caveat.Kind.NOTHING_TESTABLE));
  }
}
