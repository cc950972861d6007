package org.iidcheck.internal.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.Repair;
import org.jspecify.annotations.Nullable;

/**
 * The call and the combined p-value of the tests run again with the added terms.
 *
 * @param call never milder than the findings that no term mends, such as copies
 */
public record Recheck(Call call, double p) {
  /** Null for a confounded study, and without the repair's file. */
  static @Nullable Recheck of(Evidence evidence, Call first, List<Finding> findings) {
    Repair repair = evidence.find(Repair.class);
    if (repair == null
        || findings.stream().anyMatch(finding -> finding.kind() == Finding.Kind.CONFOUNDED)) {
      return null;
    }
    PermutationTests again = repair.recheck();
    if (again == null) {
      return new Recheck(first, evidence.permutations().p());
    }
    Stream<Call> unmended =
        findings.stream()
            .filter(found -> found.action() == Action.INSPECT)
            .filter(found -> !found.kind().isPattern() && found.kind() != Finding.Kind.SIMILAR_PAIR)
            .map(Finding::call);
    return new Recheck(
        Stream.concat(Stream.of(ofTests(again, evidence)), unmended)
            .min(Comparator.naturalOrder())
            .orElseThrow(),
        again.p());
  }

  /** The call of these tests alone. */
  public static Call ofTests(PermutationTests tests, Evidence evidence) {
    double level = evidence.parameters().level();
    return tests.leastP(evidence.design(), level) > level
        ? Call.TOO_FEW_SAMPLES
        : tests.p() <= level ? Call.DEPENDENT : Call.NO_EVIDENCE;
  }
}
