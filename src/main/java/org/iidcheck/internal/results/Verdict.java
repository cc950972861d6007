package org.iidcheck.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.Reference;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.wording.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The one answer, as results.json has it.
 *
 * @param p the combined p-value
 * @param reasons the findings' sentences, then the caveats
 * @param orders how many orders of the samples that p rests on
 * @param exhaustive whether those are all the orders that the design allows
 */
public record Verdict(
    Call call,
    Action action,
    double p,
    Reference pKind,
    List<String> reasons,
    List<String> untested,
    List<FindingResult> findings,
    int orders,
    boolean exhaustive) {
  /**
   * One thing that was found.
   *
   * @param group the group it was found in; null for the study as a whole
   * @param samples those it singles out; empty if it concerns all
   */
  public record FindingResult(
      String kind,
      @Nullable String group,
      List<String> samples,
      double pAdjusted,
      String text,
      @Nullable String column,
      double varianceInflation) {}

  static Verdict of(Evidence evidence, Vocabulary words) {
    Decision decision = evidence.decision();
    Design design = evidence.design();

    List<FindingResult> findings =
        decision.causes().stream()
            .map(
                found ->
                    new FindingResult(
                        found.kind().word(),
                        found.group(),
                        design.names(found.samples()),
                        found.p(),
                        words.reword(found.sentences()),
                        found.column(),
                        found.inflation()))
            .toList();
    List<String> reasons =
        Stream.concat(
                findings.stream().map(FindingResult::text),
                decision.caveats().stream().map(Caveat::text).map(words::reword))
            .toList();
    PermutationTests tests = evidence.permutations();
    return new Verdict(
        decision.call(),
        decision.action(),
        tests.p(),
        tests.kind(),
        reasons,
        decision.untested().stream().map(Caveat::text).map(words::reword).toList(),
        findings,
        tests.orders(),
        tests.exhaustive());
  }
}
