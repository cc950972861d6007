package org.iidcheck.internal.verdict;

import java.util.List;

/** All that is decided of a study, with no word of it written yet. {@link Judge} makes it. */
public record Decision(
    Call call, List<Finding> findings, List<Caveat> caveats, List<Advice> advice) {
  public boolean found(Finding.Kind kind) {
    return findings.stream().anyMatch(finding -> finding.kind() == kind);
  }

  public <T extends Finding> List<T> findings(Class<T> type) {
    return findings.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
