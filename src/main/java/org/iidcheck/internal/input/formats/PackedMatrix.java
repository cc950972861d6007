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
import org.iidcheck.internal.study.RawMatrix;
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

  /** All that stands in front of the values. */
  private record Head(
      List<String> geneIds,
      Map<String, List<String>> ofGenes,
      List<String> sampleIds,
      @Nullable Sheet annotations,
      boolean scaled,
      long bytes) {}

  /** Some reading of the file. */
  private interface Work<T> {
    T on(PackedMatrix file) throws IOException;
  }

  private long position;

  private PackedMatrix(Source source, InputStream in, long position) {
    this.source = source;
    this.in = in;
    this.position = position;
  }

  private static <T> T from(long position, Source source, Work<T> work) {
    try (InputStream in = new BufferedInputStream(source.bytes(), 1 << 16)) {
      in.skipNBytes(position);
      return work.on(new PackedMatrix(source, in, position));
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  static Optional<MatrixFile> read(Source source, Reading reading) {
    return source.startsWith(FIRST_LINE)
        ? Optional.of(from(FIRST_LINE.length(), source, file -> file.read(reading)))
        : Optional.empty();
  }

  static Optional<CellMatrix> open(Source source, Reading reading) {
    if (!source.startsWith(FIRST_LINE_OF_CELLS)) {
      return Optional.empty();
    }
    Head head = from(FIRST_LINE_OF_CELLS.length(), source, file -> file.head(reading));
    CellMatrix.Values values =
        (entries, workers) ->
            from(head.bytes(), source, file -> file.scan(head.sampleIds().size(), entries));
    return Optional.of(
        new Features(head.geneIds(), head.ofGenes())
            .matrix(
                source,
                head.sampleIds(),
                head.annotations(),
                values,
                "Give the counts, or name their assay with 'assay'.",
                reading));
  }

  private MatrixFile read(Reading reading) throws IOException {
    Head head = head(reading);
    reading.requireRoomFor(source, head.sampleIds().size(), head.annotations());
    reading.requireDropped(source, head.sampleIds());
    MarkedRows rows = MarkedRows.of(head.geneIds(), null, head.ofGenes(), reading);
    RawMatrix all =
        RawMatrix.whole(
            head.geneIds(),
            head.sampleIds(),
            values(head.geneIds().size(), head.sampleIds().size()));
    return new MatrixFile(
        all.named(rows.symbols()).keepGenes(rows.kept()),
        rows.read(),
        head.scaled() ? Stated.SCALED_COUNTS : Stated.NOTHING,
        head.annotations(),
        false);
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
    List<String> geneIds = texts(genes);
    Map<String, List<String>> ofGenes = Map.of("symbol", texts(genes));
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
    return new Head(geneIds, ofGenes, sampleIds, annotations, sizes.getInt() == 1, position);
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

  private BlockMatrix values(int genes, int samples) throws IOException {
    double[] row = new double[samples];
    BlockMatrix storage = new BlockMatrix(row.length);
    try {
      for (int gene = 0; gene < genes; gene++) {
        take(Double.BYTES * row.length).asDoubleBuffer().get(row);
        Arrays.setAll(row, j -> Totals.checked(row[j], source));
        storage.append(row, 1);
      }
      return storage;
    } catch (IOException | RuntimeException e) {
      storage.close();
      throw e;
    }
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
