package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.drift.DriftChoice;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.permtest.PoolTests;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Gives the causes along a recorded run the shape that cross-validation chooses beside all others.
 * A curve shows in the tests as a slope, a block or neighbours that are alike, so it takes their
 * place. The pools may show one that the samples do not.
 *
 * @param fit null if none was chosen
 */
public record DriftShaping(Causes causes, @Nullable DriftFit fit) {

  public static DriftShaping of(Causes found) {
    Clues clues = found.clues();
    Design design = clues.design();
    Causes run = found.of(Kind.Detector.RUN);
    boolean inPools = run.all().isEmpty();
    double ofPools = clues.tests().inPools(PoolTests.DRIFT.key()).orElse(1);
    double p = run.all().stream().mapToDouble(Cause::p).reduce(ofPools, Math::min);
    if (p > clues.level()) {
      return new DriftShaping(found, null);
    }
    Causes rest = found.without(run);
    Causes curves = run.of(Kind.CURVE);
    Covariate line = RunCauses.line(design);
    Predicate<Term> own = term -> !term.name().equals(line.name());
    List<Term> others = run.without(curves).terms().stream().filter(own).toList();
    DriftChoice.Found seen =
        new DriftChoice.Found(rest.model(), others, run.has(Kind.DRIFT), inPools);
    DriftFit fit = found.has(Kind.CONFOUNDED) ? null : clues.again().shape(seen);
    boolean shaped = fit != null && !fit.shape().equals(DriftShape.NONE);
    boolean curved = fit != null && fit.shape().curved();
    List<Cause> kept = new ArrayList<>();
    List<Cause> replaced = new ArrayList<>();
    for (Cause cause : run.all()) {
      boolean slope = cause.kind() == Kind.DRIFT && cause.group() == null;
      boolean goes =
          cause.kind() == Kind.CURVE
              || (slope ? curved : fit != null && shaped && !fit.keepsFound());
      List<Term> terms =
          Terms.all(cause.terms()).stream().filter(term -> !curved || own.test(term)).toList();
      (goes ? replaced : kept).add(cause.with(terms, cause.group()));
    }
    boolean steady = shaped && !curved;
    if (steady
        ? kept.stream().noneMatch(cause -> cause.kind() == Kind.DRIFT)
        : curved || inPools || !replaced.isEmpty()) {
      Kind kind =
          steady && !inPools ? Kind.DRIFT : shaped || fit == null ? Kind.CURVE : Kind.SHAPELESS;
      List<Term> terms =
          fit != null && curved
              ? fit.terms(RunCauses.curveName(design), Indices.upTo(design.size()))
              : steady ? List.of(line) : curves.terms();
      kept.add(Cause.of(kind, DriftText.of(fit, inPools, p), p).with(terms, null));
      if (curved) {
        Optional<Confounding> tied = clues.ties().ofDrift(rest.model().added(), terms);
        tied.ifPresent(tie -> kept.add(RecordCauses.tied(design, tie)));
      }
    }
    replaced.forEach(cause -> Causes.handOn(cause, kept));
    return new DriftShaping(rest.and(kept), fit);
  }
}
