package org.iidcheck.internal.stats.nulls;

import org.iidcheck.internal.util.Stored;

/**
 * Independent samples whose genes are correlated in blocks (5.11 and equation 6.10).
 *
 * @param gamma the standard deviation of what a block's genes share
 */
public record BlockModel(@Stored("blocks") int blocks, @Stored("gamma") double gamma) {}
