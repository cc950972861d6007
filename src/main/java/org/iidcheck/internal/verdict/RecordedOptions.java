package org.iidcheck.internal.verdict;

import org.iidcheck.internal.util.Stored;

/** The options that shaped the statistics, as the results record them under "parameters". */
public record RecordedOptions(
    @Stored("permutations") int permutations,
    @Stored("rotations") int rotations,
    @Stored("simulations") int simulations,
    @Stored("level") double level,
    @Stored("fdr") double fdr,
    @Stored("seed") long seed,
    @Stored("normal_scores") boolean normalScores,
    @Stored("min_block") int minBlock,
    @Stored("max_block") int maxBlock,
    @Stored("folds") int folds) {}
