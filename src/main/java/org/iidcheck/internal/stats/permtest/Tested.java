package org.iidcheck.internal.stats.permtest;

import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.util.Stored;

/**
 * One test. Its adjusted p allows for all tests in all scopes.
 *
 * @param decides whether it counts for the verdict; if not, its adjusted p is 1
 */
public record Tested(
    @Stored("key") String key,
    @Stored("statistic") double statistic,
    @Stored("p") double p,
    @Stored("p_adjusted") double pAdjusted,
    @Stored("reference") Reference reference,
    @Stored("decides") boolean decides) {
  /** Ends the key of a test that compares the samples within each subject. */
  static final String WITHIN_SUBJECTS = ":within subjects";

  boolean looksFor(TestName.Pattern pattern) {
    return Statistics.nameOf(key).pattern() == pattern;
  }

  Tested adjustedTo(double adjusted) {
    return new Tested(key, statistic, p, Math.min(1, adjusted), reference, decides);
  }

  Tested setAside() {
    return new Tested(key, statistic, p, 1, reference, false);
  }

  Tested withinSubjects() {
    return new Tested(key + WITHIN_SUBJECTS, statistic, p, pAdjusted, reference, decides);
  }
}
