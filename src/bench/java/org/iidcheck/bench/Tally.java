package org.iidcheck.bench;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** How often each test rejected, over many studies of one scenario. */
public final class Tally {
  public static final double LEVEL = 0.05;
  public static final String COMBINED = "combined";
  public static final String ALARM = "`review` or `dependent`";
  public static final String PAIR_NAMED = "pair named";
  public static final String OUTLIER = "outlier";
  public static final String MISLABELLED = "mislabelled";
  public static final String HIDDEN = "hidden batch";
  public static final String BATCH = "batch finding";
  public static final String PAIR = "pair test";
  public static final String DEPENDENT = "`dependent`";
  public static final String THEORY = "pair FDR, theory";
  public static final String NORMAL = "pair FDR, normal";

  private final Map<String, Integer> rejections = new HashMap<>();

  public static Tally of(int studies, Workers workers, IntFunction<Results> analyse) {
    Tally tally = new Tally();
    workers.forEach(studies, index -> tally.add(analyse.apply(index)));
    return tally;
  }

  private synchronized void add(Results results) {

    results
        .pooled()
        .tests()
        .forEach((key, test) -> count(Results.testOf(key).key(), test.p() <= LEVEL));
    count(COMBINED, results.verdict().p() <= LEVEL);
    count(
        ALARM,
        results.verdict().call() == Call.DEPENDENT || results.verdict().call() == Call.REVIEW);
    count(PAIR_NAMED, !results.pairs().isEmpty());
    count(OUTLIER, found(results, Kind.OUTLIER));
    count(MISLABELLED, found(results, Kind.MISLABELLED));
    count(HIDDEN, found(results, Kind.HIDDEN_BATCH));
    count(BATCH, found(results, Kind.BATCH));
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

  /** The share of the studies for each of these, as further cells of a table. */
  String shares(int studies, String... tests) {
    return Stream.of(tests)
        .map(test -> "\t" + Words.fixed((double) rejections(test) / studies, 3))
        .collect(Collectors.joining());
  }

  synchronized boolean has(String test) {
    return rejections.containsKey(test);
  }

  /** Whether the results have a finding under this kind's word. */
  static boolean found(Results results, Kind kind) {
    return results.verdict().findings().stream()
        .anyMatch(finding -> finding.kind().equals(kind.word()));
  }
}
