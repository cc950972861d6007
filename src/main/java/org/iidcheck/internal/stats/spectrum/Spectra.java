package org.iidcheck.internal.stats.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.stats.standardize.PlainMeasures;
import org.iidcheck.internal.stats.standardize.Standardized;
import org.iidcheck.internal.stats.standardize.StandardizedStudy;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Every scope's spectrum, with what later steps need to know of the study. The pooled one is last.
 */
public record Spectra(
    @Stored("origin") Origin origin,
    @Stored("design") Design design,
    @Stored("genes") int genes,
    @Stored("scopes") List<Spectrum> scopes,
    @Stored("components") @Nullable Components components,
    @Stored("plain") @Nullable PlainMeasures plain) {
  public static Spectra of(StandardizedStudy study, Workers workers) {
    List<Spectrum> scopes = study.scopes().stream().map(one -> Spectrum.of(one, workers)).toList();
    return new Spectra(
        study.origin(), study.design(), study.genes(), scopes, study.components(), study.plain());
  }

  /**
   * Standardizes one scope at a time, so that only one such matrix exists at once. On the study's
   * last use its values may be overwritten.
   */
  public static Spectra standardizing(Study study, boolean lastUse, Workers workers) {
    return standardizing(study, lastUse, true, workers);
  }

  /** The same without the principal components and Table 1, which no test reads. */
  public static Spectra ofTests(Study study, boolean lastUse, Workers workers) {
    return standardizing(study, lastUse, false, workers);
  }

  private static Spectra standardizing(
      Study study, boolean lastUse, boolean shown, Workers workers) {
    Components components =
        shown ? workers.timed("standardize", () -> Components.of(study.values(), workers)) : null;
    PlainMeasures plain = workers.timed("standardize", () -> PlainMeasures.of(study, workers));
    List<Spectrum> scopes = new ArrayList<>();
    for (Scope scope : study.design().scopes()) {
      boolean last = lastUse && scope.group() == null;
      Optional<Standardized> standardized =
          workers.timed("standardize", () -> Standardized.of(study, scope, last, shown, workers));
      if (standardized.isPresent()) {
        try (Standardized x = standardized.get()) {
          scopes.add(workers.timed("svd", () -> Spectrum.of(x, workers)));
        }
      }
    }
    return new Spectra(
        study.origin(), study.design(), study.values().genes(), scopes, components, plain);
  }

  /** The pooled scope alone, to be tested under a design that removes more. */
  public Spectra pooledUnder(Design more) {
    return new Spectra(origin, more, genes, List.of(pooled()), null, null);
  }

  public Spectrum pooled() {
    return scopes.get(scopes.size() - 1);
  }
}
