package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.Entries;
import org.iidcheck.internal.input.cells.Totals;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/**
 * The binary file in which the R package hands over a study, so that no value is rounded and no
 * name is guessed at. After its first line come, little-endian:
 *
 * <ol>
 *   <li>as 32-bit integers, the numbers of genes, samples and annotation columns, and 1 if the
 *       values are counts that were divided by lengths or offsets, else 0;
 *   <li>the gene ids and symbols, the sample names, and each column's name and cells, as UTF-8 that
 *       ends in a zero byte. An empty cell is missing;
 *   <li>the values gene by gene, as doubles.
 * </ol>
 *
 * <p>Cells that are to be summed have another first line, and their values are sparse: for one
 * block of cells after another, the number of cells, the number of values of each, their genes from
 * 0, and the values.
 */
final class PackedMatrix {
  private static final String FIRST_LINE = "iidcheck packed matrix 3\n";

  private static final String FIRST_LINE_OF_CELLS = "iidcheck packed cells 2\n";

  private final Source source;
  private final InputStream in;

  private long position;

  /** All that stands in front of the values. */
  private record Head(
      Features genes, List<String> samples, @Nullable Sheet annotations, boolean scaled) {}

  private PackedMatrix(Source source, InputStream bytes, long position) throws IOException {
    this.source = source;
    this.in = new BufferedInputStream(bytes, 1 << 16);
    this.position = position;
    in.skipNBytes(position);
  }

  static Optional<MatrixFile> read(Source source, Reading reading) {
    return source.startsWith(FIRST_LINE)
        ? Optional.of(
            source.read(in -> new PackedMatrix(source, in, FIRST_LINE.length()).held(reading)))
        : Optional.empty();
  }

  static Optional<CellMatrix> open(Source source, Reading reading) {
    int start = FIRST_LINE_OF_CELLS.length();
    return source.startsWith(FIRST_LINE_OF_CELLS)
        ? Optional.of(source.read(in -> new PackedMatrix(source, in, start).inPassing(reading)))
        : Optional.empty();
  }

  private MatrixFile held(Reading reading) throws IOException {
    Head head = head(reading);
    reading.requireRoomFor(source, head.samples.size(), head.annotations);
    reading.requireDropped(source, head.samples);
    double[] row = new double[head.samples.size()];
    BlockMatrix values = reading.temporary().matrix(row.length);
    while (values.genes() < head.genes.ids().size()) {
      take(Double.BYTES * row.length).asDoubleBuffer().get(row);
      Arrays.setAll(row, j -> Totals.checked(row[j], source));
      values.append(row, 1);
    }
    Stated stated = head.scaled ? Stated.SCALED_COUNTS : Stated.NOTHING;
    return head.genes.file(head.samples, head.annotations, values, stated, reading);
  }

  private CellMatrix inPassing(Reading reading) throws IOException {
    Head head = head(reading);
    int cells = head.samples.size();
    long start = position;
    CellMatrix.Values values =
        (entries, workers) ->
            source.read(again -> new PackedMatrix(source, again, start).scan(cells, entries));
    String advice = "Give the counts, or name their assay with 'assay'.";
    return head.genes.matrix(source, head.samples, head.annotations, values, advice, reading);
  }

  private Head head(Reading reading) throws IOException {
    reading.asked().allow(source, "an R object");
    ByteBuffer sizes = take(4 * Integer.BYTES);
    int genes = sizes.getInt();
    int samples = sizes.getInt();
    if (genes < 1 || samples < 1) {
      throw source.error("it has no genes or no samples. Give a row for each gene.");
    }
    Limits.requireRoom(source.name(), genes, 0);
    Features features = new Features(texts(genes), Map.of("symbol", texts(genes)));
    List<String> sampleIds = texts(samples);

    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int left = sizes.getInt(); left > 0; left--) {
      String name = texts(1).get(0);
      List<String> cells = texts(samples);
      List<String> earlier = columns.put(name, cells);
      if (earlier != null && !earlier.equals(cells)) {
        throw source.error("two columns are called '{}'. Rename one.", name);
      }
    }
    Sheet annotations =
        columns.isEmpty()
            ? null
            : Sheet.ofColumns(source.name(), columns, sampleIds).takenLiterally();
    return new Head(features, sampleIds, annotations, sizes.getInt() == 1);
  }

  /** Returns how many cells were read. */
  private int scan(int cells, Entries entries) throws IOException {
    int cell = 0;
    while (cell < cells && !entries.satisfied()) {
      Interrupts.check();
      int[] lengths = integers(integers(1)[0]);
      int[] genes = integers(Arrays.stream(lengths).sum());
      double[] values = new double[genes.length];
      take(Double.BYTES * values.length).asDoubleBuffer().get(values);
      int from = 0;
      for (int length : lengths) {
        entries.add(false, cell++, genes, values, from, from + length);
        from += length;
      }
    }
    return cell;
  }

  private int[] integers(int count) throws IOException {
    int[] numbers = new int[count];
    take(Integer.BYTES * count).asIntBuffer().get(numbers);
    return numbers;
  }

  private ByteBuffer take(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw cutShort();
    }
    position += length;
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private List<String> texts(int count) throws IOException {
    List<String> texts = Lists.packed();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (texts.size() < count) {
      int letter = in.read();
      position++;
      if (letter < 0) {
        throw cutShort();
      } else if (letter == 0) {
        texts.add(text.toString(UTF_8));
        text.reset();
      } else {
        text.write(letter);
      }
    }
    return texts;
  }

  private UserError cutShort() {
    return source.error("its copy is cut short. Check that R's temporary folder has room.");
  }
}
