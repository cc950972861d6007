package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.repair.Remedy;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The findings that are about the design and the run, and not about single samples; and their
 * remedy.
 */
public record DesignFindings(Design design, @Nullable Contrast contrast, List<Finding> findings) {
  public static DesignFindings of(
      Spectra spectra, PermutationTests tests, @Nullable Contrast contrast, double level) {
    Design design = spectra.design();
    List<Finding> findings = new ArrayList<>();
    design
        .batches()
        .forEach(
            batch ->
                Confounding.of(design, batch, contrast)
                    .ifPresent(tie -> findings.add(new Finding.Tied(tie, false))));
    Confounding.ofOrder(design, contrast)
        .ifPresent(tie -> findings.add(new Finding.Tied(tie, true)));
    if (tests.leastP(question -> true, level) <= level) {
      List<Factor> batches = tests.batchesFound(design, level);
      for (int i = 0; i < design.batches().size(); i++) {
        BatchEffect effect = tests.pooled().batches().get(i);
        if (batches.contains(design.batches().get(i))) {
          findings.add(new Finding.Batch(effect, tests.adjustedOfBatch(effect.column())));
        }
      }
      findings.addAll(OrderFindings.of(spectra, tests, batches.size(), level));
    }
    return new DesignFindings(design, contrast, findings);
  }

  public boolean alongRun() {
    return findings.stream().anyMatch(finding -> finding.kind().alongRun());
  }

  /** The recorded batches that were found. */
  public List<Factor> batches() {
    return Finding.only(Finding.Batch.class, findings).stream()
        .map(found -> batch(found.column()))
        .toList();
  }

  /**
   * Drops the patterns along the run if they are gone without the named samples, which are then
   * their cause.
   */
  public DesignFindings unlessGone(@Nullable ScopeTests withoutNamed, double level) {
    boolean gone = withoutNamed != null && withoutNamed.adjustedAlongRun() > level;
    return new DesignFindings(
        design,
        contrast,
        findings.stream().filter(finding -> !gone || !finding.kind().alongRun()).toList());
  }

  public boolean confounded() {
    return findings.stream().anyMatch(finding -> finding.kind() == Finding.Kind.CONFOUNDED);
  }

  /**
   * Each found batch, the place in the run for a drift, and each block. Of nested batches, the
   * coarsest is the unit.
   */
  public Remedy remedy() {
    Factor unit =
        findings.stream()
            .filter(finding -> finding.kind() == Finding.Kind.NESTED)
            .map(finding -> batch(Objects.requireNonNull(finding.column())))
            .min(Comparator.comparingLong(Factor::levelsPresent))
            .orElse(null);
    List<Term> terms =
        new ArrayList<>(Adviser.batchesToAdd(findings).stream().map(this::batch).toList());
    double[] places = Arrays.stream(design.places()).map(place -> place + 1).toArray();
    List<Finding.Trend> drifts = Finding.only(Finding.Trend.class, findings);
    if (!drifts.isEmpty()) {
      terms.add(new Covariate(unused("run_order"), places));
    }
    // Groups may drift in different genes. A group's own slope is centred, and so leaves the
    // contrast alone.
    Factor groups = design.groupTerm();
    double[] centred = new ResidualSpace(groups.codes()).residuals(places);
    drifts.stream()
        .flatMap(drift -> Stream.ofNullable(drift.group()))
        .forEach(
            group ->
                terms.add(
                    new Covariate(
                        unused("run_order_" + group),
                        IntStream.range(0, places.length)
                            .mapToDouble(
                                sample -> groups.label(sample).equals(group) ? centred[sample] : 0)
                            .toArray())));
    List<Finding.Stretch> blocks = Finding.only(Finding.Stretch.class, findings);
    for (int i = 0; i < blocks.size(); i++) {
      terms.add(
          Factor.marking(
              unused("block" + (blocks.size() > 1 ? "_" + (i + 1) : "")),
              design.size(),
              blocks.get(i).samples(),
              "outside",
              "inside"));
    }
    return Remedy.of(design, contrast, unit, terms);
  }

  private Factor batch(String column) {
    return design.batches().stream()
        .filter(batch -> batch.name().equals(column))
        .findFirst()
        .orElseThrow();
  }

  /** A name that no column of the sheet has, so that the tables can be joined. */
  private String unused(String name) {
    List<Term> taken =
        Stream.of(design.model(), design.batches(), Terms.all(design.others()))
            .<Term>flatMap(List::stream)
            .toList();
    return Terms.names(taken).contains(name) || name.equals(design.orderColumn())
        ? unused(name + "_found")
        : name;
  }
}
