package org.iidcheck.internal.stats;

import java.util.Locale;

/** Every test's name in the results, and what it asks. */
public enum TestName {
  DRIFT(Pattern.DRIFT, "Does expression change steadily along the run?"),
  SCAN(Pattern.BLOCK, "Does one stretch of neighbours share something?"),
  LOG_TRACE_BLOCK(
      Pattern.NEIGHBOURS, "Are neighbours alike, in weak patterns as well as strong ones?"),
  V1_TREND(Pattern.DRIFT, "Does the strongest pattern follow the run order?"),
  V1_BLOCK(Pattern.NEIGHBOURS, "Does the strongest pattern come in runs?"),
  TRACE_BLOCK(Pattern.NEIGHBOURS, "Are neighbours alike, mainly in the strong patterns?"),
  BATCH_WHITENED(Pattern.BATCH, "Do samples of a batch share a pattern, even a weak one?"),
  BATCH_PLAIN(Pattern.BATCH, "Does the batch explain much of the variance?"),
  EIGENRATIO_WISHART(Pattern.MODEL, "Is the strongest pattern larger than a Wishart model allows?"),
  EIGENRATIO_BLOCK(Pattern.MODEL, "Is it larger than blocks of correlated genes would make it?"),
  BILINEAR_HALVES(Pattern.MODEL, "Do the first and second half of the run differ?"),
  BILINEAR_BLOCK(Pattern.MODEL, "Are neighbours alike, by normal theory?");

  /** What a small p-value points to. Tests that lean on a model never decide the verdict. */
  public enum Pattern {
    DRIFT,
    BLOCK,
    NEIGHBOURS,
    BATCH,
    MODEL
  }

  private final Pattern pattern;
  private final String question;

  TestName(Pattern pattern, String question) {
    this.pattern = pattern;
    this.question = question;
  }

  public Pattern pattern() {
    return pattern;
  }

  public String question() {
    return question;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The key of this test for one batch column. */
  public String key(String column) {
    return key() + ":" + column;
  }

  public static TestName ofKey(String key) {
    return valueOf(key.split(":", 2)[0].toUpperCase(Locale.ROOT));
  }
}
