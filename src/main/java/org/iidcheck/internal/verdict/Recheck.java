package org.iidcheck.internal.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The call and the combined p-value of the tests run again with the added terms.
 *
 * @param call never milder than the causes that no term mends, such as copies
 */
public record Recheck(@Stored("call") Call call, @Stored("p") double p) {

  /** {@code again} is null if nothing was added. */
  static Recheck of(Clues clues, @Nullable PermutationTests again, Call first, List<Cause> causes) {
    if (again == null) {
      return new Recheck(first, clues.tests().p());
    }
    Call call =
        causes.stream()
            .map(Cause::kind)
            .filter(kind -> kind.action() == Action.INSPECT && !kind.alongRun())
            .map(Kind::call)
            .reduce(ofTests(again, clues.level()), BinaryOperator.minBy(Comparator.naturalOrder()));
    return new Recheck(call, again.p());
  }

  /** The call of these tests alone. */
  public static Call ofTests(PermutationTests tests, double level) {
    return tests.leastP() > level
        ? Call.TOO_FEW_SAMPLES
        : tests.p() <= level ? Call.DEPENDENT : Call.NO_EVIDENCE;
  }
}
