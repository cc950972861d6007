package org.iidcheck.internal.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one answer.
 *
 * @param p the combined permutation p-value
 * @param reasons the findings' sentences, then the caveats
 * @param orders how many orders of the samples that p rests on
 * @param exhaustive whether those are all the orders that the design allows
 */
public record Verdict(
    Call call,
    double p,
    List<String> reasons,
    List<Finding> findings,
    int orders,
    boolean exhaustive) {
  /** What the study is called. */
  public enum Call {
    DEPENDENT,
    REVIEW,
    NO_EVIDENCE,
    TOO_FEW_SAMPLES
  }

  /** What kind of dependence a finding is. */
  public enum Kind {
    IDENTICAL,
    NEAR_DUPLICATE,
    BATCH,
    DRIFT,
    BLOCK,
    NEIGHBOURS,
    SIMILAR_PAIR
  }

  /**
   * One thing that was found.
   *
   * @param group the group it was found in; null for the study as a whole
   * @param samples those it singles out; empty if it concerns all
   */
  public record Finding(
      Kind kind, @Nullable String group, List<String> samples, double pAdjusted, String text) {}

  /** The reasons that are no finding: limits of what the data can show. */
  public List<String> caveats() {
    return reasons.subList(findings.size(), reasons.size());
  }
}
