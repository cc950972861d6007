package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.jspecify.annotations.Nullable;

/** Turns named pairs, outliers, doubtful labels and mixtures into findings. */
final class SampleFindings {
  private static final int CLUSTERS_LISTED = 3;
  private static final int SWAPS_LISTED = 3;

  private SampleFindings() {}

  static List<Finding> of(List<NamedPair> pairs, @Nullable SampleChecks checks, Design design) {
    int samples = design.size();
    List<Finding> findings = new ArrayList<>();
    Link.clusters(ofKind(pairs, Finding.Kind.IDENTICAL), samples)
        .forEach(set -> findings.add(new Finding.Identical(set)));
    findings.addAll(alike(ofKind(pairs, Finding.Kind.NEAR_DUPLICATE), samples));
    findings.addAll(alike(ofKind(pairs, Finding.Kind.SIMILAR_PAIR), samples));
    List<NamedPair> technical = ofKind(pairs, Finding.Kind.TECHNICAL_REPLICATES);
    if (!technical.isEmpty()) {
      findings.add(
          new Finding.Technical(
              Link.clusters(technical, samples),
              technical.stream().mapToDouble(NamedPair::ruledOut).max().orElseThrow()));
    }
    if (checks != null) {
      int[] outliers = checks.outliers();
      if (outliers.length > 0) {
        int[] worstFirst =
            Indices.pick(
                outliers,
                Indices.sortedBy(
                    Arrays.stream(outliers)
                        .mapToDouble(sample -> -checks.outlierScores()[sample])
                        .toArray()));
        findings.add(new Finding.Outlying(worstFirst, checks.outlierScores()[worstFirst[0]]));
      }
      findings.addAll(mislabelled(checks.doubts(), design));
      grouped(checks.mixed(), found -> Optional.ofNullable(found.column()))
          .forEach(mixtures -> findings.add(new Finding.Mixed(mixtures)));
    }
    return findings;
  }

  private static List<NamedPair> ofKind(List<NamedPair> pairs, Finding.Kind kind) {
    return pairs.stream().filter(pair -> pair.kind() == kind).toList();
  }

  /**
   * One finding for each cluster; merely similar pairs get one in all where their clusters are
   * many.
   */
  private static List<Finding> alike(List<NamedPair> pairs, int samples) {
    List<int[]> clusters = Link.clusters(pairs, samples);
    if (clusters.size() > CLUSTERS_LISTED && pairs.get(0).kind() == Finding.Kind.SIMILAR_PAIR) {
      return List.of(
          new Finding.Alike(
              clusters.stream().flatMapToInt(Arrays::stream).sorted().toArray(),
              pairs.size(),
              clusters.size(),
              pairs.get(0)));
    }
    return clusters.stream()
        .<Finding>map(
            cluster -> {
              List<NamedPair> within =
                  pairs.stream()
                      .filter(pair -> Arrays.binarySearch(cluster, pair.a()) >= 0)
                      .toList();
              return new Finding.Alike(cluster, within.size(), 1, within.get(0));
            })
        .toList();
  }

  private static <T> Collection<List<T>> grouped(List<T> all, Function<T, Object> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /**
   * One finding for each swap or single sample. Many that went the same way get one, or they would
   * bury the others; so do all that are unlike their subject.
   */
  private static List<Finding> mislabelled(List<Doubt> doubts, Design design) {
    List<Finding> findings = new ArrayList<>();
    List<Doubt> ofGroups = new ArrayList<>(doubts);
    ofGroups.removeIf(Doubt::ofSubject);
    Function<Doubt, Object> way =
        doubt ->
            List.of(
                Optional.ofNullable(doubt.column()),
                design.labels(doubt.column()).codes()[doubt.sample()],
                doubt.group());
    List<List<Doubt>> crowds =
        grouped(ofGroups, way).stream().filter(same -> same.size() > SWAPS_LISTED).toList();
    crowds.forEach(ofGroups::removeAll);
    for (Doubt doubt : ofGroups) {
      List<Doubt> together =
          ofGroups.stream()
              .filter(
                  other -> other.sample() == doubt.sample() || other.sample() == doubt.partner())
              .filter(other -> Objects.equals(other.column(), doubt.column()))
              .toList();
      if (together.get(0).equals(doubt)) {
        findings.add(new Finding.Mislabelled(together));
      }
    }
    crowds.forEach(crowd -> findings.add(new Finding.Mislabelled(crowd)));
    if (doubts.stream().anyMatch(Doubt::ofSubject)) {
      findings.add(new Finding.Mislabelled(doubts.stream().filter(Doubt::ofSubject).toList()));
    }
    return findings;
  }
}
