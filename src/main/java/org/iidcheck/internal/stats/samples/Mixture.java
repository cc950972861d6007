package org.iidcheck.internal.stats.samples;

import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A sample with part of another level in it.
 *
 * @param column the adjusted column that the level is of; null for a group
 * @param genes how many on/off genes show it
 */
public record Mixture(
    @Stored("sample") int sample,
    @Stored("column") @Nullable String column,
    @Stored("level") int level,
    @Stored("share") double share,
    @Stored("genes") int genes) {}
