package org.iidcheck.internal.input.formats;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.hdf5.Hdf5File;
import org.iidcheck.internal.input.hdf5.Texts;
import org.iidcheck.internal.input.text.Source;

/** Cell Ranger's HDF5 matrix. Up to its version 2 there was one for each genome. */
final class TenX {
  private TenX() {}

  /** Of an HDF5 file that is no h5ad file. */
  static CellMatrix open(Hdf5File file, Reading reading) {
    Map<String, Group> matrices = new TreeMap<>();
    for (Node node : file.root().getChildren().values()) {
      if (node instanceof Group group
          && group.getChildren().keySet().containsAll(List.of("barcodes", "indptr"))) {
        matrices.put(group.getName(), group);
      }
    }
    Source source = file.source();
    if (matrices.isEmpty()) {
      throw source.error(
          "this HDF5 file is not an h5ad file, since it has no obs and var, nor one of 10x"
              + " Genomics.{} Save the data with AnnData's write_h5ad, or as TSV.",
          file.root().getChild("row_attrs") != null ? " It looks like a loom file." : "");
    }
    reading.asked().allow(source, "a file of 10x Genomics", "--layer", "--gene-column");
    List<String> names = List.copyOf(matrices.keySet());
    String only = names.size() == 1 ? names.get(0) : "";
    Group matrix = matrices.get(Objects.requireNonNullElse(reading.asked().layer(), only));
    if (matrix == null) {
      throw source.error("it holds '{}'. Choose one with --layer.", names);
    }
    Features features =
        Features.of(
            matrix.getChild("features") instanceof Group table
                ? texts(file, table, "id", "name", "feature_type")
                : texts(file, matrix, "genes", "gene_names", "feature_type"));
    List<String> cells = texts(file, matrix, "barcodes").get(0);
    CellMatrix.Values values =
        new CompressedSparse(file, matrix, false, features.ids().size(), cells.size());
    return features.matrix(source, cells, null, values, CellMatrix.NO_ADVICE, reading);
  }

  /** Each is empty if the group lacks it. */
  private static List<List<String>> texts(Hdf5File file, Group group, String... names) {
    Function<String, List<String>> texts =
        name -> group.getChild(name) instanceof Dataset own ? Texts.of(file, own) : List.of();
    return Stream.of(names).map(texts).toList();
  }
}
