package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;

/** Puts drifts and blocks into words. */
record OrderFindings(Design design, double level) {
  /**
   * A drift also makes blocks and neighbours alike, so each scope names only its clearest pattern.
   */
  List<Verdict.Finding> of(List<Results.ScopeResult> scopes) {
    List<Verdict.Finding> findings = new ArrayList<>();
    for (Results.ScopeResult scope : scopes) {
      double drift = scope.adjusted(TestName.Pattern.DRIFT);
      double block = scope.adjusted(TestName.Pattern.BLOCK);
      double neighbours = scope.adjusted(TestName.Pattern.NEIGHBOURS);
      Results.BlockResult stretch = scope.block();
      String where =
          scope.group() != null
              ? " in group " + scope.group()
              : design.groups() != null ? " within groups" : "";
      // Where both are significant, the pattern that holds more of the variance is the real one.
      boolean blockLeads =
          stretch != null
              && block <= level
              && (drift > level || stretch.share() > scope.drift().share());
      Verdict.Finding finding;
      if (stretch != null && blockLeads) {
        String text =
            "A block of "
                + stretch.samples().size()
                + " neighbouring samples"
                + where
                + " shares a pattern, as a hidden batch would: "
                + (stretch.samples().size() > 10
                    ? "those run from "
                        + stretch.samples().get(0)
                        + " to "
                        + stretch.samples().get(stretch.samples().size() - 1)
                    : Words.list(stretch.samples()))
                + " ("
                + Words.adjusted(block)
                + ").";
        finding =
            new Verdict.Finding(Verdict.Kind.BLOCK, scope.group(), stretch.samples(), block, text);
      } else if (drift <= level) {
        String text =
            "Expression drifts along the run"
                + where
                + ", from "
                + scope.sampleIds().get(0)
                + " to "
                + scope.sampleIds().get(scope.samples() - 1)
                + ": the typical gene moves by "
                + Words.number(scope.drift().size() * Math.sqrt(12), 2)
                + " standard deviations ("
                + Words.adjusted(drift)
                + ").";
        finding = new Verdict.Finding(Verdict.Kind.DRIFT, scope.group(), List.of(), drift, text);
      } else if (neighbours <= level) {
        String text =
            "Samples that stand near each other in the run are alike"
                + where
                + (stretch == null ? "" : ", most of all " + Words.list(stretch.samples()))
                + " ("
                + Words.adjusted(neighbours)
                + ").";
        finding =
            new Verdict.Finding(
                Verdict.Kind.NEIGHBOURS,
                scope.group(),
                stretch == null ? List.of() : stretch.samples(),
                neighbours,
                text);
      } else {
        continue;
      }
      if (scope.group() == null
          && finding.kind() == Verdict.Kind.BLOCK
          && findings.stream().noneMatch(found -> found.samples().containsAll(finding.samples()))) {
        // One batch that cuts across groups is one finding.
        findings.removeIf(
            found ->
                found.kind() != Verdict.Kind.DRIFT
                    && !found.samples().isEmpty()
                    && finding.samples().containsAll(found.samples()));
      }
      if (scope.group() != null || !explained(finding, findings)) {
        findings.add(finding);
      }
    }
    return findings;
  }

  /** Whether the pooled scope only finds again what a group showed. */
  private boolean explained(Verdict.Finding pooled, List<Verdict.Finding> inGroups) {
    Factor groups = design.groups();
    if (groups == null || pooled.kind() != Verdict.Kind.BLOCK) {
      return inGroups.stream()
          .anyMatch(
              found -> pooled.kind() == Verdict.Kind.NEIGHBOURS || found.kind() == pooled.kind());
    }
    return pooled.samples().stream()
        .allMatch(
            sample -> {
              String group = groups.label(design.sampleIds().indexOf(sample));
              return inGroups.stream()
                  .anyMatch(
                      found ->
                          group.equals(found.group())
                              && (found.kind() == Verdict.Kind.DRIFT
                                  || found.samples().contains(sample)));
            });
  }
}
