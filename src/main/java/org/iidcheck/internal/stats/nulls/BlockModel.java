package org.iidcheck.internal.stats.nulls;

/**
 * Independent samples whose genes are correlated in blocks (5.11 and equation 6.10).
 *
 * @param gamma the standard deviation of what a block's genes share
 */
public record BlockModel(int blocks, double gamma) {}
