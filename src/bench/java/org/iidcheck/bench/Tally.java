package org.iidcheck.bench;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Call;
import org.iidcheck.internal.verdict.Finding;

/** How often each test rejected, over many studies of one scenario. */
public final class Tally {
  public static final double LEVEL = 0.05;
  public static final String COMBINED = "combined";
  public static final String BATCH = "batch finding";
  public static final String PAIR = "pair test";
  public static final String DEPENDENT = "`dependent`";
  public static final String THEORY = "pair FDR, theory";
  public static final String NORMAL = "pair FDR, normal";

  private final Map<String, Integer> rejections = new HashMap<>();
  private int studies;

  public static Tally of(int studies, Workers workers, IntFunction<Results> analyse) {
    Tally tally = new Tally();
    workers.forEach(studies, index -> tally.add(analyse.apply(index)));
    return tally;
  }

  private synchronized void add(Results results) {
    studies++;
    results
        .pooled()
        .tests()
        .forEach((key, test) -> count(Results.testOf(key).key(), test.p() <= LEVEL));
    count(COMBINED, results.verdict().p() <= LEVEL);
    count(BATCH, results.verdict().decision().found(Finding.Kind.BATCH));
    count(PAIR, results.pairTest().p() <= LEVEL);
    count(DEPENDENT, results.verdict().call() == Call.DEPENDENT);
    count(THEORY, Objects.requireNonNullElse(results.pooled().pairDiscoveries().theory(), 0) > 0);
    count(NORMAL, Objects.requireNonNullElse(results.pooled().pairDiscoveries().normal(), 0) > 0);
  }

  private void count(String test, boolean rejected) {
    rejections.merge(test, rejected ? 1 : 0, Integer::sum);
  }

  public synchronized int rejections(String test) {
    return rejections.get(test);
  }

  /** The percentage, with Wilson's 95% interval. */
  synchronized String cell(String test) {
    if (!rejections.containsKey(test)) {
      return "";
    }
    double share = (double) rejections(test) / studies;
    double pull = 1.96 * 1.96 / studies;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    return Words.fixed(100 * share, studies >= 1000 ? 1 : 0)
        + " <sub>"
        + Words.fixed(100 * (centre - half), 0)
        + "–"
        + Words.fixed(100 * (centre + half), 0)
        + "</sub>";
  }
}
