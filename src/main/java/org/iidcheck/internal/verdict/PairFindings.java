package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.pairs.PairTest;

/** Turns identical and flagged pairs into findings. */
final class PairFindings {
  /** A flagged pair this correlated is taken for one specimen measured twice. */
  private static final double DUPLICATE_CORRELATION = 0.95;

  private static final int CLUSTERS_LISTED = 3;

  private PairFindings() {}

  static List<Finding> identical(int[] firstEqual) {
    return Arrays.stream(firstEqual)
        .distinct()
        .mapToObj(first -> Indices.where(firstEqual.length, sample -> firstEqual[sample] == first))
        .filter(samples -> samples.length > 1)
        .<Finding>map(Finding.Identical::new)
        .toList();
  }

  /**
   * One finding for each cluster; merely similar pairs get one in all where their clusters are
   * many.
   */
  static List<Finding> flagged(PairTest pairTest, int samples) {
    List<Finding> findings = new ArrayList<>();
    for (Finding.Kind kind : List.of(Finding.Kind.NEAR_DUPLICATE, Finding.Kind.SIMILAR_PAIR)) {
      List<PairTest.Pair> pairs =
          pairTest.pairs().stream()
              .filter(pair -> !pair.identical() && kindOf(pair) == kind)
              .toList();
      List<int[]> clusters = PairTest.clusters(pairs, samples);
      if (kind == Finding.Kind.SIMILAR_PAIR && clusters.size() > CLUSTERS_LISTED) {
        int[] all = clusters.stream().flatMapToInt(Arrays::stream).sorted().toArray();
        findings.add(new Finding.Alike(kind, all, pairs.size(), clusters.size(), pairs.get(0)));
        continue;
      }
      for (int[] cluster : clusters) {
        List<PairTest.Pair> within =
            pairs.stream().filter(pair -> Arrays.binarySearch(cluster, pair.a()) >= 0).toList();
        findings.add(new Finding.Alike(kind, cluster, within.size(), 1, within.get(0)));
      }
    }
    return findings;
  }

  private static Finding.Kind kindOf(PairTest.Pair pair) {
    return pair.correlation() >= DUPLICATE_CORRELATION
        ? Finding.Kind.NEAR_DUPLICATE
        : Finding.Kind.SIMILAR_PAIR;
  }
}
