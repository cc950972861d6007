package org.iidcheck.internal.stats.samples;

import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.util.Stored;

/**
 * Two samples that are too alike, the earlier column first.
 *
 * @param correlation over genes, with the groups left in
 * @param ruledOut for technical replicates, the biological coefficient of variation that their
 *     counts rule out; else NaN
 */
public record ClosePair(
    @Stored("a") int a,
    @Stored("b") int b,
    @Stored("kind") Kind kind,
    @Stored("correlation") double correlation,
    @Stored("ruled_out") double ruledOut)
    implements Link {
  /** How alike, from most to least. */
  public enum Kind {
    /** Their counts differ no more than read sampling allows. */
    TECHNICAL,
    COPY,
    RELATED
  }
}
