package org.iidcheck.internal.verdict;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.PoolTests;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Ties;
import org.jspecify.annotations.Nullable;

/**
 * Brings the pools' drift, and the shape that cross-validation chose, into the findings. A curve
 * shows in the tests as a slope, a block or neighbours that are alike, so it takes their place.
 *
 * @param found the findings about the design and the run, without those
 */
public record DriftFindings(DesignFindings found, PermutationTests tests, double level) {
  /**
   * What a shape is to be chosen for; empty if nothing was found along the run, or no model helps.
   */
  public Optional<DriftChoice.Found> toFit() {
    List<Finding> alongRun = alongRun();
    if (found.confounded() || (alongRun.isEmpty() && inPools() > level)) {
      return Optional.empty();
    }
    return Optional.of(
        new DriftChoice.Found(
            without(alongRun).model(),
            new RunTerms(found.with(alongRun)).others(),
            !Finding.only(Finding.Trend.class, alongRun).isEmpty(),
            alongRun.isEmpty()));
  }

  /** All findings about the design. {@code fit} is null if none was chosen. */
  public DesignFindings beside(@Nullable DriftFit fit) {
    List<Finding> alongRun = alongRun();
    boolean onlyPools = alongRun.isEmpty();
    if (onlyPools && inPools() > level) {
      return found;
    }
    double p = alongRun.stream().mapToDouble(Finding::pAdjusted).reduce(inPools(), Math::min);
    Finding curve = new Finding.Curve(fit, onlyPools, p);
    if (fit == null || fit.shape().equals(DriftShape.NONE)) {
      List<Finding> unshaped = alongRun.stream().filter(Finding.Curve.class::isInstance).toList();
      return unshaped.isEmpty() && !onlyPools ? found : adding(without(unshaped), curve);
    }
    List<Finding> replaced =
        alongRun.stream()
            .filter(
                one ->
                    one instanceof Finding.Curve
                        || ((one instanceof Finding.Trend && one.group() == null)
                            ? fit.shape().curved()
                            : !fit.keepsFound()))
            .toList();
    DesignFindings rest = without(replaced);
    if (!fit.shape().curved()) {
      return Finding.only(Finding.Trend.class, rest.findings()).isEmpty()
          ? adding(rest, curve)
          : rest;
    }
    DesignFindings shaped = adding(rest, curve);
    return new Ties(found.design(), found.contrast())
        .ofDrift(without(alongRun).model().added(), new RunTerms(shaped).curves(fit))
        .map(tie -> adding(shaped, new Finding.Tied(tie)))
        .orElse(shaped);
  }

  private List<Finding> alongRun() {
    return found.findings().stream().filter(Finding::testedAlongRun).toList();
  }

  private double inPools() {
    return tests.inPools(PoolTests.DRIFT.key()).orElse(1);
  }

  private DesignFindings without(List<Finding> some) {
    return found.with(found.findings().stream().filter(one -> !some.contains(one)).toList());
  }

  private static DesignFindings adding(DesignFindings to, Finding finding) {
    return to.with(Stream.concat(to.findings().stream(), Stream.of(finding)).toList());
  }
}
