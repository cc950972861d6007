package org.iidcheck.internal.results;

import org.iidcheck.internal.stats.PairFdr;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.jspecify.annotations.Nullable;

/**
 * All that the steps computed for one study. It is the content of results.h5, and everything else
 * in the results follows from it.
 *
 * @param calibration null without simulations
 * @param rotationLargest the largest sample correlation of each rotation
 * @param genes null without a contrast
 */
public record Evidence(
    Parameters parameters,
    Spectra spectra,
    PermutationTests permutations,
    PairFdr pairFdr,
    @Nullable Calibration calibration,
    EigenratioShard eigenratios,
    PairBasis pairBasis,
    double[] rotationLargest,
    @Nullable GeneTests genes) {}
