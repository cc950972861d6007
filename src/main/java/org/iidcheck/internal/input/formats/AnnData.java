package org.iidcheck.internal.input.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** An .h5ad file: samples by genes, dense or sparse, with obs as the sample sheet. */
final class AnnData {
  private static final int VALUES_AT_ONCE = 1 << 22;

  static {
    FilterManager.addFilter(new Lzf());
  }

  private final Source source;
  private final Reading reading;
  private final HdfFile file;

  private AnnData(Source source, Reading reading, HdfFile file) {
    this.source = source;
    this.reading = reading;
    this.file = file;
  }

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (!source.startsWith("\u0089HDF")) {
      return Optional.empty();
    }
    try (HdfFile file = new HdfFile(reading.temporary().unpacked(source))) {
      return Optional.of(new AnnData(source, reading, file).read());
    } catch (UserError e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // jhdf reports a damaged file through any exception at all.
      throw new UserError(
          source.name()
              + ": this HDF5 file is cut short, damaged, or compressed in a way that cannot be"
              + " read. Copy it again, or write it with compression='gzip'.",
          e);
    }
  }

  private MatrixFile read() {
    if (file.getChild("obs") == null || file.getChild("var") == null) {
      throw source.error(
          "this HDF5 file is not an h5ad file: it has no obs and var."
              + (file.getChild("row_attrs") != null
                  ? " It looks like a loom file."
                  : file.getChild("matrix") instanceof Group
                      ? " It looks like 10x Genomics' h5."
                      : "")
              + " Save the data with AnnData's write_h5ad, or as TSV.");
    }
    String rawPrefix = "raw".equals(reading.layer()) ? rawPrefix() : null;
    Node values = rawPrefix == null ? layer() : file.getByPath(rawPrefix + "X");
    DataFrame obs = new DataFrame(file.getChild("obs"), file.getChild("uns"));
    List<String> samples = obs.index();
    reading.requireRoom(source, samples.size());
    reading.requireDropped(source, samples);
    List<String> genes =
        new DataFrame(file.getByPath(rawPrefix == null ? "var" : rawPrefix + "var"), null).index();
    Map<String, List<String>> annotations = obs.columns(samples.size());
    boolean byGene =
        values instanceof Group
            && (DataFrame.attribute(values, "encoding-type")
                    + DataFrame.attribute(values, "h5sparse_format"))
                .contains("csc");
    RawMatrix stored = byGene ? rows(values, genes, samples) : rows(values, samples, genes);
    RawMatrix matrix = byGene ? stored : MatrixFile.transposed(stored, source, reading.workers());
    return MatrixFile.of(
        matrix, Sheet.ofColumns(source.name(), annotations, samples), reading.workers());
  }

  /** How the names of the raw matrix's parts start, which changed in version 0.7; null if none. */
  private @Nullable String rawPrefix() {
    if (file.getChild("raw") instanceof Group) {
      return "raw/";
    }
    return file.getChild("raw.X") == null ? null : "raw.";
  }

  private Node layer() {
    Map<String, Node> layers =
        file.getChild("layers") instanceof Group group
            ? new TreeMap<>(group.getChildren())
            : Map.of();
    String asked = reading.layer();
    Node node = asked == null || asked.equals("X") ? file.getChild("X") : layers.get(asked);
    if (node == null) {
      List<String> names =
          Stream.concat(
                  Stream.of("X", "raw")
                      .filter(
                          name ->
                              name.equals("raw")
                                  ? rawPrefix() != null
                                  : file.getChild(name) != null),
                  layers.keySet().stream())
              .toList();
      throw source.error(
          "it has no matrix "
              + Words.quote(asked == null ? "X" : asked)
              + ". "
              + (names.isEmpty()
                  ? "Give a file with values."
                  : "Choose from " + Words.quote(names) + " with --layer."));
    }
    return node;
  }

  private RawMatrix rows(Node values, List<String> rowNames, List<String> columnNames) {
    BlockMatrix storage = new BlockMatrix(columnNames.size());
    try {
      if (values instanceof Dataset dense) {
        readDense(dense, rowNames.size(), storage);
      } else {
        readSparse((Group) values, rowNames.size(), storage);
      }
    } catch (RuntimeException e) {
      storage.close();
      throw e;
    }
    return RawMatrix.whole(rowNames, columnNames, storage);
  }

  private void readDense(Dataset dense, int rows, BlockMatrix storage) {
    int width = storage.samples();
    requireShape(Arrays.equals(dense.getDimensions(), new int[] {rows, width}));
    int step = Math.max(1, VALUES_AT_ONCE / Math.max(1, width));
    for (int first = 0; first < rows; first += step) {
      for (Object row :
          (Object[])
              dense.getData(
                  new long[] {first, 0}, new int[] {Math.min(step, rows - first), width})) {
        storage.append(checked(DataFrame.numbers(row)), 1);
      }
    }
  }

  private void readSparse(Group sparse, int rows, BlockMatrix storage) {
    double[] starts = DataFrame.numbers(sparse.getDatasetByPath("indptr").getData());
    Dataset data = sparse.getDatasetByPath("data");
    Dataset indices = sparse.getDatasetByPath("indices");
    requireShape(
        starts.length == rows + 1
            && starts[0] == 0
            && starts[rows] == data.getSize()
            && data.getSize() == indices.getSize());
    double[] row = new double[storage.samples()];
    for (int first = 0, last = 1; first < rows; first = last++) {
      while (last < rows && starts[last + 1] - starts[first] < VALUES_AT_ONCE) {
        last++;
      }
      double[] values = slice(data, starts[first], starts[last]);
      double[] columns = slice(indices, starts[first], starts[last]);
      for (int i = first; i < last; i++) {
        requireShape(starts[i] <= starts[i + 1]);
        Arrays.fill(row, 0);
        for (int at = (int) (starts[i] - starts[first]); at < starts[i + 1] - starts[first]; at++) {
          row[(int) columns[at]] += values[at];
        }
        storage.append(checked(row), 1);
      }
    }
  }

  private static double[] slice(Dataset dataset, double from, double to) {
    return from == to
        ? new double[0]
        : DataFrame.numbers(
            dataset.getData(new long[] {(long) from}, new int[] {(int) (to - from)}));
  }

  private void requireShape(boolean holds) {
    if (!holds) {
      throw source.error(
          "its matrix does not have the size that obs and var give it, so the file is damaged."
              + " Write it again.");
    }
  }

  private double[] checked(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.isInfinite(values[i]) ? Double.NaN : values[i];
      if (Math.abs(values[i]) > Limits.LARGEST_VALUE) {
        throw source.error(
            "its matrix holds "
                + values[i]
                + ", which is too large to be a measurement. Correct it, or make it NaN.");
      }
    }
    return values;
  }
}
