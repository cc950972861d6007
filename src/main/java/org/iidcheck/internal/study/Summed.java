package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.util.Stored;

/**
 * What --aggregate made the samples of.
 *
 * @param cells how many of the matrix's columns each sample sums
 * @param ofCells whether those are single cells, and not lanes
 * @param geneIds with {@code counts}, the sums before any filter
 */
public record Summed(
    @Stored("cells") int[] cells,
    @Stored("of_cells") boolean ofCells,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("counts") GeneMatrix counts) {}
