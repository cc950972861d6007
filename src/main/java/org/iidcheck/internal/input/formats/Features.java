package org.iidcheck.internal.input.formats;

import java.util.List;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** The rows of a matrix as Cell Ranger lists them. Names and types are empty where it has none. */
record Features(List<String> ids, List<String> names, List<String> types) {
  private static final String GENES = "Gene Expression";

  /** Antibodies, guides and peaks are counted on other scales, and would sway the library sizes. */
  CellMatrix matrix(Source source, List<String> cells, CellMatrix.Values values, Reading reading) {
    CellMatrix all = new CellMatrix(chosen(source, reading.geneColumn()), cells, null, values);
    int[] genes = Indices.where(types.size(), row -> types.get(row).equals(GENES));
    if (genes.length == 0 || genes.length == ids.size()) {
      return all;
    }
    reading
        .notes()
        .decide(
            "Left out "
                + Words.count(ids.size() - genes.length, "row")
                + " of "
                + Words.quote(
                    types.stream().filter(type -> !type.equals(GENES)).distinct().toList())
                + ".");
    return all.keepGenes(genes);
  }

  private List<String> chosen(Source source, @Nullable String column) {
    if (column == null || Sheet.bare(column).matches("(gene|feature)?ids?")) {
      return ids;
    } else if (Sheet.bare(column).matches("(gene|feature)?(name|symbol)s?") && !names.isEmpty()) {
      return names;
    }
    throw source.error(
        "--gene-column names "
            + Words.quote(column)
            + ", but its genes have only "
            + (names.isEmpty() ? "an 'id'. Leave it out." : "an 'id' and a 'name'. Choose one."));
  }
}
