package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to repeat the preparation in R. Each part is noted where the values were changed.
 *
 * @param scaled whether the R package had divided the counts by its object's lengths or offsets
 * @param droppedRepeats of the rows that have a kept gene's id, the numbers of those that were
 *     dropped
 * @param lines they turn the kept rows, y, into the prepared values. With {@link Depths} they stop
 *     before the transform, since the gene lists have one of their own.
 * @param librarySizes the normalized ones; null unless the values were counts
 * @param sizesGiven whether those follow the user's size factors
 * @param levels what was taken out of each sample, in log2, which the lines know as level; else
 *     null
 * @param gaps whether any prepared value is missing
 */
public record Replay(
    @Stored("scaled") boolean scaled,
    @Stored("dropped_repeats") int[] droppedRepeats,
    @Stored("lines") List<String> lines,
    @Stored("library_sizes") double @Nullable [] librarySizes,
    @Stored("sizes_given") boolean sizesGiven,
    @Stored("levels") double @Nullable [] levels,
    @Stored("gaps") boolean gaps) {}
