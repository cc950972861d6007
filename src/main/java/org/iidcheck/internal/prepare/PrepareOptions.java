package org.iidcheck.internal.prepare;

import org.jspecify.annotations.Nullable;

/**
 * How to prepare the values.
 *
 * @param maxMissing genes that lack more than this share of their values are dropped
 * @param cofactor what values are divided by before asinh; null to leave it to the transform
 * @param zero what a 0 means; null to find it from the data
 */
public record PrepareOptions(
    Transform transform,
    double maxMissing,
    @Nullable Double cofactor,
    @Nullable Zero zero,
    Normalization normalization) {}
