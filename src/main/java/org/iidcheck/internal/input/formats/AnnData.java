package org.iidcheck.internal.input.formats;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.cells.RawCounts;
import org.iidcheck.internal.input.hdf5.DataFrame;
import org.iidcheck.internal.input.hdf5.Hdf5File;
import org.iidcheck.internal.input.hdf5.NumberArray;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** An .h5ad file: samples by genes, dense or sparse, with obs as the sample sheet. */
final class AnnData {
  private static final int VALUES_AT_ONCE = 1 << 22;

  private final Hdf5File file;
  private final Group root;
  private final Reading reading;
  private final List<String> cells;
  private final Sheet obs;

  private AnnData(Hdf5File file, Reading reading) {
    this.file = file;
    this.root = file.root();
    this.reading = reading;
    DataFrame frame = new DataFrame(file, root.getChild("obs"), root.getChild("uns"));
    this.cells = frame.index();
    this.obs = Sheet.ofColumns(file.source().name(), frame.columns(cells.size()), cells);
  }

  /** Of any HDF5 file. */
  static Optional<CellMatrix> open(Source source, Reading reading) {
    if (!source.startsWith("\u0089HDF")) {
      return Optional.empty();
    }
    Hdf5File file = Hdf5File.open(source, reading.temporary());
    return Optional.of(file.guarded(() -> open(file, reading)));
  }

  private static CellMatrix open(Hdf5File file, Reading reading) {
    Group root = file.root();
    if (root.getChild("mod") instanceof Group) {
      throw ForeignFormats.h5mu(file.source());
    } else if (root.getChild("obs") != null && root.getChild("var") != null) {
      return new AnnData(file, reading).chosen();
    }
    return TenX.open(file, reading);
  }

  private CellMatrix chosen() {
    reading.asked().allow(file.source(), "an h5ad file", "--layer", "--gene-column");
    Map<String, Node> held = matrices();
    String asked = reading.asked().layer();
    String name = asked != null ? asked : reading.summed() ? withCounts(held) : "X";
    Node node = held.get(name);
    String choice = "Choose from " + Words.quote(List.copyOf(held.keySet())) + " with --layer.";
    if (node == null) {
      String fix = held.isEmpty() ? "Give a file with values." : choice;
      throw file.source().error("it has no matrix '{}'. {}", name, fix);
    }
    if (asked == null && !name.equals("X")) {
      reading.decide(
          "X holds no raw counts, so they were taken from "
              + (name.equals("raw") ? "raw." : "the layer " + Words.quote(name) + "."));
    }
    DataFrame var = var(name, node);
    List<String> genes = var.index();
    String advice =
        held.size() > 1 ? choice : "Save the counts in a layer, and name it with --layer.";
    Features features = new Features(genes, var.columns(genes.size()));
    return features.matrix(file.source(), cells, obs, values(name, node), advice, reading);
  }

  /** X, raw and the layers. The names of raw's parts changed in version 0.7. */
  private Map<String, Node> matrices() {
    Map<String, Node> held = new LinkedHashMap<>();
    Node raw =
        root.getChild("raw") instanceof Group group ? group.getChild("X") : root.getChild("raw.X");
    Optional.ofNullable(root.getChild("X")).ifPresent(x -> held.put("X", x));
    Optional.ofNullable(raw).ifPresent(x -> held.put("raw", x));
    if (root.getChild("layers") instanceof Group layers) {
      new TreeMap<>(layers.getChildren()).forEach(held::putIfAbsent);
    }
    return held;
  }

  /**
   * X if it holds counts, else a layer that is called so, else raw, else the one layer of whole
   * numbers. Of several, such as spliced and unspliced, the user must choose.
   */
  private String withCounts(Map<String, Node> held) {
    List<Double> missing = reading.asked().missingCodes();
    Function<String, RawCounts> look =
        name -> RawCounts.of(values(name, Objects.requireNonNull(held.get(name))), missing);
    List<String> named =
        held.keySet().stream()
            .filter(name -> Row.bare(name).matches("(raw)?(umi|read)?counts?(raw|rna)?|umis?"))
            .toList();
    for (String name : Lists.join(List.of("X"), named, List.of("raw"))) {
      if (held.containsKey(name) && look.apply(name).counts()) {
        return name;
      }
    }
    List<String> whole = held.keySet().stream().filter(name -> look.apply(name).whole()).toList();
    return whole.size() == 1 ? whole.get(0) : "X";
  }

  private DataFrame var(String name, Node node) {
    String table =
        !name.equals("raw") || node.getPath().startsWith("/layers")
            ? "var"
            : root.getChild("raw") instanceof Group ? "raw/var" : "raw.var";
    return new DataFrame(file, root.getByPath(table), root.getChild("uns"));
  }

  private CellMatrix.Values values(String name, Node node) {
    int genes = var(name, node).index().size();
    if (node instanceof Dataset dense) {
      CompressedSparse.requireShape(
          file, Arrays.equals(dense.getDimensions(), new int[] {cells.size(), genes}));
      return (entries, workers) -> scan(dense, entries);
    }
    boolean byGene =
        (DataFrame.attribute(node, "encoding-type") + DataFrame.attribute(node, "h5sparse_format"))
            .contains("csc");
    return new CompressedSparse(file, (Group) node, byGene, genes, cells.size());
  }

  private void scan(Dataset dense, Entries entries) {
    int[] genes = Indices.upTo(dense.getDimensions()[1]);
    int step = Math.max(1, VALUES_AT_ONCE / Math.max(1, genes.length));
    for (int cell = 0; cell < cells.size() && !entries.satisfied(); ) {
      Interrupts.check();
      long[] corner = {cell, 0};
      int[] shape = {Math.min(step, cells.size() - cell), genes.length};
      for (Object row : file.guarded(() -> (Object[]) dense.getData(corner, shape))) {
        entries.add(
            false, cell++, genes, file.guarded(() -> NumberArray.numbers(row)), 0, genes.length);
      }
    }
  }
}
