package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.order.Block;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Scope;
import org.jspecify.annotations.Nullable;

/** Turns the tests along the run into findings, so that one cause is named once. */
final class OrderFindings {
  private OrderFindings() {}

  /**
   * A batch that follows the run looks like a drift or a block, so only what remains without the
   * found batches counts.
   */
  static List<Finding> of(Spectra spectra, PermutationTests tests, int batchesFound, double level) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < spectra.scopes().size(); i++) {
      clearest(spectra.scopes().get(i).scope(), tests.scopes().get(i), level)
          .ifPresent(finding -> add(finding, findings, spectra.design()));
    }
    Optional<ScopeTests> remainder = tests.without(batchesFound);
    return findings.isEmpty() || remainder.isEmpty()
        ? findings
        : clearest(spectra.pooled().scope(), remainder.get(), level).stream().toList();
  }

  /**
   * A drift also makes blocks and neighbours alike, so each scope names only its clearest pattern.
   */
  static Optional<Finding> clearest(Scope scope, ScopeTests tests, double level) {
    double drift = tests.adjusted(TestName.Pattern.DRIFT);
    double block = tests.adjusted(TestName.Pattern.BLOCK);
    double neighbours = tests.adjusted(TestName.Pattern.NEIGHBOURS);
    Block stretch = tests.block();
    // Where both are significant, the pattern that holds more of the variance is the real one.
    if (stretch != null
        && block <= level
        && (drift > level || stretch.share() > tests.drift().share())) {
      return Optional.of(
          new Finding.Stretch(
              Finding.Kind.BLOCK, scope.group(), stretch.samples(), block, Double.NaN));
    }
    if (drift <= level) {
      return Optional.of(
          new Finding.Trend(
              scope.group(),
              scope.samples()[0],
              scope.samples()[scope.size() - 1],
              tests.drift().wholeChange(),
              drift));
    }
    int[] closest = stretch == null ? new int[0] : stretch.samples();
    if (neighbours <= level) {
      return Optional.of(
          new Finding.Stretch(
              Finding.Kind.NEIGHBOURS, scope.group(), closest, neighbours, Double.NaN));
    }
    double curve = tests.adjusted(TestName.Pattern.CURVE);
    return curve <= level ? Optional.of(new Finding.Curve(null, false, curve)) : Optional.empty();
  }

  private static void add(Finding finding, List<Finding> findings, Design design) {
    if (finding.group() == null
        && finding.kind() == Finding.Kind.BLOCK
        && findings.stream().noneMatch(found -> covers(found, finding.samples()))) {
      // One batch that cuts across groups is one finding.
      findings.removeIf(found -> found.samples().length > 0 && covers(finding, found.samples()));
    }
    if (finding.group() != null || !explained(finding, findings, design.groups())) {
      findings.add(finding);
    }
  }

  private static boolean covers(Finding finding, int... samples) {
    return Arrays.stream(samples).allMatch(finding::names);
  }

  /** Whether the pooled scope only finds again what a group showed. */
  private static boolean explained(
      Finding pooled, List<Finding> inGroups, @Nullable Factor groups) {
    if (groups == null || pooled.kind() != Finding.Kind.BLOCK) {
      return inGroups.stream()
          .anyMatch(
              found -> pooled.kind() == Finding.Kind.NEIGHBOURS || found.kind() == pooled.kind());
    }
    return Arrays.stream(pooled.samples())
        .allMatch(
            sample ->
                inGroups.stream()
                    .anyMatch(
                        found ->
                            groups.label(sample).equals(found.group())
                                && (found.kind() == Finding.Kind.DRIFT || covers(found, sample))));
  }
}
