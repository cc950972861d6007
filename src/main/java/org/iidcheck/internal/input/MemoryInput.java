package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.input.cells.Totals;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.UserError;

/** A matrix and its annotations, given by another program. */
public record MemoryInput(
    List<String> geneIds,
    List<String> sampleIds,
    double[][] values,
    Map<String, List<String>> annotations)
    implements Loaded {
  MatrixFile toMatrixFile(Source source) {
    int n = sampleIds.size();
    if (values.length != geneIds.size()
        || Arrays.stream(values).anyMatch(row -> row.length != n)
        || annotations.values().stream().anyMatch(column -> column.size() != n)) {
      throw new UserError(
          "The values must have one row per gene id, and each row and annotation one entry per"
              + " sample id.");
    }
    BlockMatrix storage = new BlockMatrix(n);
    for (double[] row : values) {
      storage.append(Indices.map(row, value -> Totals.checked(value, source)), 1);
    }
    return new MatrixFile(
        RawMatrix.whole(geneIds, sampleIds, storage),
        Stated.NOTHING,
        annotations.isEmpty() ? null : Sheet.ofColumns("The annotations", annotations, sampleIds));
  }
}
