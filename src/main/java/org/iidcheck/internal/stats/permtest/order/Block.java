package org.iidcheck.internal.stats.permtest.order;

import org.iidcheck.internal.util.Stored;

/**
 * The stretch of neighbours that are most alike, whether or not that is significant.
 *
 * @param share of all variance that separates it from the other samples; 1/K by chance
 * @param scores each sample's membership, 0 or 1, as predicted from its expression by all the
 *     others
 */
public record Block(
    @Stored("samples") int[] samples,
    @Stored("share") double share,
    @Stored("scores") double[] scores) {}
