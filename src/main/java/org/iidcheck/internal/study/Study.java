package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.math.GeneMatrix;

/** A matrix ready for analysis, with no missing value, and its design. */
public record Study(Origin origin, Design design, List<String> geneIds, GeneMatrix values)
    implements AutoCloseable {
  @Override
  public void close() {
    values.close();
  }
}
