package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.util.Words;

/** Puts identical and flagged samples into words. */
record PairFindings(Design design, PairTest pairTest) {
  /** A flagged pair this correlated is taken for one specimen measured twice. */
  private static final double DUPLICATE_CORRELATION = 0.95;

  private static final int CLUSTERS_LISTED = 3;

  List<Verdict.Finding> identicalSets(int[] firstEqual) {
    List<Verdict.Finding> findings = new ArrayList<>();
    for (int first : Arrays.stream(firstEqual).distinct().toArray()) {
      List<String> names =
          design.names(Indices.where(firstEqual.length, sample -> firstEqual[sample] == first));
      if (names.size() > 1) {
        findings.add(
            new Verdict.Finding(
                Verdict.Kind.IDENTICAL,
                null,
                names,
                Double.NaN,
                Words.list(names) + " are identical: every gene has the same value."));
      }
    }
    return findings;
  }

  /** One finding per near-duplicate pair, and one per cluster of the other flagged pairs. */
  List<Verdict.Finding> flaggedClusters() {
    List<Verdict.Finding> findings = new ArrayList<>();
    for (boolean duplicates : new boolean[] {true, false}) {
      List<PairTest.Pair> pairs =
          pairTest.pairs().stream()
              .filter(
                  pair ->
                      !pair.identical()
                          && (pair.correlation() >= DUPLICATE_CORRELATION) == duplicates)
              .toList();
      List<int[]> clusters = PairTest.clusters(pairs, design.size());
      if (!duplicates && clusters.size() > CLUSTERS_LISTED) {
        findings.add(manyClusters(pairs, clusters));
        continue;
      }
      for (int[] cluster : clusters) {
        PairTest.Pair strongest =
            pairs.stream()
                .filter(pair -> Arrays.binarySearch(cluster, pair.a()) >= 0)
                .findFirst()
                .orElseThrow();
        List<String> names = design.names(cluster);
        String text =
            Words.list(names)
                + (duplicates
                    ? " look like copies of one sample"
                    : " are more alike than chance allows")
                + " (correlation "
                + (cluster.length > 2 ? "up to " : "")
                + Words.fixed(strongest.correlation(), 2)
                + ", "
                + Words.adjusted(strongest.pAdjusted())
                + ").";
        findings.add(
            new Verdict.Finding(
                duplicates ? Verdict.Kind.NEAR_DUPLICATE : Verdict.Kind.SIMILAR_PAIR,
                null,
                names,
                strongest.pAdjusted(),
                text));
      }
    }
    return findings;
  }

  private Verdict.Finding manyClusters(List<PairTest.Pair> pairs, List<int[]> clusters) {
    PairTest.Pair strongest = pairs.get(0);
    int[] samples = clusters.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    String text =
        Words.count(pairs.size(), "pair")
            + " of samples, in "
            + clusters.size()
            + " clusters, are more alike than chance allows, most of all "
            + Words.list(design.names(new int[] {strongest.a(), strongest.b()}))
            + " (correlation "
            + Words.fixed(strongest.correlation(), 2)
            + ", "
            + Words.adjusted(strongest.pAdjusted())
            + ").";
    return new Verdict.Finding(
        Verdict.Kind.SIMILAR_PAIR, null, design.names(samples), strongest.pAdjusted(), text);
  }
}
