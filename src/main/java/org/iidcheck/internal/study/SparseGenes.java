package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.util.Stored;

/**
 * Genes that lack too many values to be filled in, but that some group has enough of. Only the gene
 * tests see them, so the checks of the samples rest on measurements.
 *
 * @param values prepared like the others; NaN where one is missing
 */
public record SparseGenes(
    @Stored("gene_ids") List<String> ids, @Stored("values") GeneMatrix values) {}
