package org.iidcheck.internal.verdict;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * All that is decided of a study. {@link Judge} makes it, and repair.h5 keeps it.
 *
 * @param pairs the samples that are named as too alike, the most alike first
 * @param caveats what a reader of the call must know
 * @param untested what the design could not test; the weightier ones are caveats too
 * @param recheck null for a confounded study
 * @param assumed the columns that took part although no option names them
 */
public record Decision(
    @Stored("call") Call call,
    @Stored("action") Action action,
    @Stored("causes") List<Cause> causes,
    @Stored("pairs") List<ClosePair> pairs,
    @Stored("caveats") List<Caveat> caveats,
    @Stored("untested") List<Caveat> untested,
    @Stored("advice") List<Advice> advice,
    @Stored("recheck") @Nullable Recheck recheck,
    @Stored("list") Recommendation list,
    @Stored("assumed") List<Assumed> assumed) {

  /** Whether the combined p-value is what the call rests on. */
  public boolean byTests() {
    return call == Call.NO_EVIDENCE || causes.stream().anyMatch(Cause::tested);
  }

  /** The causes, with those that decide the verdict first. */
  public List<Cause> gravestFirst() {
    Function<Cause, Boolean> mendable =
        cause -> cause.action() != Action.REDESIGN && cause.kind() != Kind.SINGLE_CELLS;
    return causes.stream()
        .sorted(Comparator.comparing(mendable).thenComparing(Cause::call))
        .toList();
  }

  /** The words for the kinds of cause that single a sample out. */
  public List<String> naming(int sample) {
    return causes.stream()
        .filter(cause -> cause.names(sample))
        .map(cause -> cause.kind().word())
        .distinct()
        .toList();
  }

  public List<Cause> of(Kind first, Kind... others) {
    return causes.stream()
        .filter(cause -> EnumSet.of(first, others).contains(cause.kind()))
        .toList();
  }

  public boolean has(Kind first, Kind... others) {
    return !of(first, others).isEmpty();
  }

  /** The finding that a column is confounded with the groups, or nested in them. */
  public Optional<Cause> tieOf(String column) {
    return of(Kind.CONFOUNDED, Kind.NESTED).stream()
        .filter(tie -> tie.columns().contains(column))
        .findFirst();
  }

  /** Whether a limit applies to the whole study, or to this column if it is about one. */
  public boolean lacks(Caveat.Kind kind, String column) {
    return untested.stream().anyMatch(gap -> gap.kind() == Caveat.Kind.NOTHING_TESTABLE)
        || untested.stream().anyMatch(gap -> gap.kind() == kind && gap.column().equals(column));
  }
}
