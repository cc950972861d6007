package org.iidcheck.internal.stats.standardize;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.HoldsMatrices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Every scope's standardized matrix, with what later steps need to know of the study. */
public record StandardizedStudy(
    @Stored("origin") Origin origin,
    @Stored("design") Design design,
    @Stored("genes") int genes,
    @Stored("scopes") List<Standardized> scopes,
    @Stored("components") @Nullable Components components,
    @Stored("plain") @Nullable PlainMeasures plain)
    implements HoldsMatrices {
  public static StandardizedStudy of(Study study, Workers workers) {
    StandardizedStudy all =
        new StandardizedStudy(
            study.origin(),
            study.design(),
            study.values().genes(),
            new ArrayList<>(),
            Components.of(study.values(), workers),
            PlainMeasures.of(study, workers));
    try {
      for (Scope scope : study.design().scopes()) {
        Standardized.of(study, scope, false, true, workers).ifPresent(all.scopes::add);
      }
      return all;
    } catch (RuntimeException e) {
      all.close();
      throw e;
    }
  }

  @Override
  public void close() {
    scopes.forEach(Standardized::close);
  }
}
