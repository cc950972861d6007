package org.iidcheck.internal.stats.genes;

import java.util.List;

/**
 * One entry per gene; NaN where a gene does not vary within the two groups, or a fit failed.
 *
 * @param difference the target's mean minus the reference's
 * @param z equation 1.1
 * @param p two-sided, under the theoretical null
 * @param qTheoretical the Benjamini-Hochberg adjusted p
 * @param qEmpirical the same under the empirical null
 */
public record GeneTable(
    List<String> ids,
    double[] difference,
    double[] t,
    double[] z,
    double[] p,
    double[] qTheoretical,
    double[] qEmpirical,
    double[] localFdr) {}
