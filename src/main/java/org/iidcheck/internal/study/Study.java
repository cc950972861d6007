package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.HoldsMatrices;
import org.iidcheck.internal.util.Stored;

/** A matrix ready for analysis, with no missing value, and its design. */
public record Study(
    @Stored("origin") Origin origin,
    @Stored("design") Design design,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("values") GeneMatrix values)
    implements HoldsMatrices {
  @Override
  public void close() {
    values.close();
  }
}
