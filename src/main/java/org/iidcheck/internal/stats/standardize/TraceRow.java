package org.iidcheck.internal.stats.standardize;

import org.iidcheck.internal.util.Stored;

/**
 * One line of Table 1.
 *
 * @param step "demeaned", "column" or "row"
 * @param col the standard deviation of the sample correlations
 * @param row that of sampled gene correlations, adjusted by 6.6
 * @param eig α by 3.6
 */
public record TraceRow(
    @Stored("step") String step,
    @Stored("col") double col,
    @Stored("row") double row,
    @Stored("eig") double eig) {}
