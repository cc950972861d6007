package org.iidcheck.internal.stats.drift;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** Carries the terms of the samples' model over to the pools, as far as they apply to them. */
record PoolTerms(Design design, Injections pools, @Nullable Run run) {
  /** The model of the pools: a mean for each pooled sample, and these terms. */
  List<Term> with(List<Term> terms) {
    return Lists.join(List.of(pools.kinds()), of(terms));
  }

  /**
   * A pool has no sex or age, so only what the run itself adds is carried over where the sheet is
   * silent.
   */
  List<Term> of(List<Term> terms) {
    List<String> ofUser = Terms.names(design.adjustments());
    List<Term> own = new ArrayList<>();
    for (Term term : terms) {
      boolean ofRun = run != null && run.pools().length > 0 && !ofUser.contains(term.name());
      pools
          .column(term)
          .or(() -> ofRun ? Objects.requireNonNull(run).atPools(term) : Optional.empty())
          .ifPresent(own::add);
    }
    return own;
  }
}
