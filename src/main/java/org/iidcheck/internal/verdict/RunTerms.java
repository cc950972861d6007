package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.drift.DriftFit;
import org.iidcheck.internal.stats.permtest.order.CurveStatistic;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;

/** The terms that the findings along the run ask for. */
record RunTerms(DesignFindings found) {
  private static final String CURVE = "drift";

  /** A drift's shape, and then the {@link #others} if they stay. */
  List<Term> all() {
    Finding.Curve curve = curve().orElse(null);
    DriftFit fit = curve == null ? null : curve.fit();
    List<Term> shape;
    if (curve == null) {
      shape = trends().isEmpty() ? List.of() : List.of(line());
    } else if (fit == null) {
      shape = tested();
    } else {
      shape = curve.has(DriftShape.LINE) ? List.of(line()) : curves(fit);
    }
    return Terms.join(shape, others());
  }

  /** The curves that the samples showed, if no shape was taken for them. */
  List<Term> unshaped() {
    return curve().filter(curve -> !curve.inPools() && curve.has(DriftShape.NONE)).isPresent()
        ? tested()
        : List.of();
  }

  private Optional<Finding.Curve> curve() {
    return Finding.only(Finding.Curve.class, found.findings()).stream().findFirst();
  }

  private List<Term> tested() {
    return DriftFit.terms(found.unused(CURVE), CurveStatistic.columns(found.design()));
  }

  List<Term> curves(DriftFit fit) {
    return fit.terms(found.unused(CURVE), Indices.upTo(found.design().size()));
  }

  Covariate line() {
    return new Covariate(
        found.unused("run_order"),
        Arrays.stream(found.design().places()).map(place -> place + 1).toArray());
  }

  private List<Finding.Trend> trends() {
    return Finding.only(Finding.Trend.class, found.findings());
  }

  /** The groups' own slopes, and the blocks. */
  List<Term> others() {
    Design design = found.design();
    List<Term> terms = new ArrayList<>();
    // Groups may drift in different genes. A group's own slope is centred, and so leaves the
    // contrast alone.
    Factor groups = design.groupTerm();
    double[] centred = new ResidualSpace(groups.codes()).residuals(line().values());
    trends().stream()
        .flatMap(drift -> Stream.ofNullable(drift.group()))
        .forEach(
            group ->
                terms.add(
                    new Covariate(
                        found.unused("run_order_" + group),
                        IntStream.range(0, centred.length)
                            .mapToDouble(
                                sample -> groups.label(sample).equals(group) ? centred[sample] : 0)
                            .toArray())));
    List<Finding.Stretch> blocks =
        Finding.only(Finding.Stretch.class, found.findings()).stream()
            .filter(block -> block.samples().length > 0)
            .toList();
    for (int i = 0; i < blocks.size(); i++) {
      terms.add(
          Factor.marking(
              found.unused("block" + (blocks.size() > 1 ? "_" + (i + 1) : "")),
              design.size(),
              blocks.get(i).samples(),
              "outside",
              "inside"));
    }
    return terms;
  }
}
