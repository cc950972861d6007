package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.jspecify.annotations.Nullable;

/**
 * Two samples that the results name as too alike.
 *
 * @param pAdjusted by the rotation test; NaN if that did not flag the pair
 * @param ruledOut see {@link ClosePair}
 */
public record NamedPair(
    int a, int b, Finding.Kind kind, double correlation, double pAdjusted, double ruledOut)
    implements Link {

  /**
   * The identical ones first. The rotation test, which heavy tails mislead, names the others only
   * where nothing better was run.
   */
  static List<NamedPair> of(PairTest rotations, @Nullable SampleChecks checks) {
    Map<List<Integer>, NamedPair> byRotation = new LinkedHashMap<>();
    for (PairTest.Pair pair : rotations.pairs()) {
      Finding.Kind kind =
          pair.identical()
              ? Finding.Kind.IDENTICAL
              : pair.correlation() >= Thresholds.COPY_CORRELATION
                  ? Finding.Kind.NEAR_DUPLICATE
                  : Finding.Kind.SIMILAR_PAIR;
      byRotation.put(
          List.of(pair.a(), pair.b()),
          new NamedPair(
              pair.a(), pair.b(), kind, pair.correlation(), pair.pAdjusted(), Double.NaN));
    }
    if (checks == null) {
      return List.copyOf(byRotation.values());
    }
    List<NamedPair> pairs =
        new ArrayList<>(
            byRotation.values().stream()
                .filter(pair -> pair.kind == Finding.Kind.IDENTICAL)
                .toList());
    for (ClosePair pair : checks.pairs()) {
      NamedPair rotated = byRotation.get(List.of(pair.a(), pair.b()));
      Finding.Kind kind =
          switch (pair.kind()) {
            case TECHNICAL -> Finding.Kind.TECHNICAL_REPLICATES;
            case COPY -> Finding.Kind.NEAR_DUPLICATE;
            case RELATED -> Finding.Kind.SIMILAR_PAIR;
          };
      if (rotated == null || rotated.kind != Finding.Kind.IDENTICAL) {
        pairs.add(
            new NamedPair(
                pair.a(),
                pair.b(),
                kind,
                pair.correlation(),
                rotated == null ? Double.NaN : rotated.pAdjusted,
                pair.ruledOut()));
      }
    }
    return pairs;
  }
}
