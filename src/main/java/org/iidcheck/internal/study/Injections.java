package org.iidcheck.internal.study;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What the sheet says of the pools: injections of one pooled sample, which are no part of the
 * design.
 *
 * @param kinds which pooled sample each is, if there are several
 * @param orderValues the place in the run of the study's samples and then of the pools, as numbers;
 *     null if unknown
 * @param columns those of the design's columns that the pools have values in
 */
public record Injections(
    @Stored("ids") List<String> ids,
    @Stored("kinds") Factor kinds,
    @Stored("order_values") double @Nullable [] orderValues,
    @Stored("columns") @Nullable Terms columns) {
  public int size() {
    return ids.size();
  }

  /** The pools' own values for a term of the design. */
  public Optional<Term> column(Term term) {
    return Terms.all(columns).stream().filter(own -> own.name().equals(term.name())).findFirst();
  }
}
