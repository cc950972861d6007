package org.iidcheck.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/**
 * The binary file in which the R package hands over a study, so that no value is rounded and no
 * name is guessed at. After its first line come, little-endian:
 *
 * <ol>
 *   <li>as 32-bit integers, the numbers of genes, samples and annotation columns, and 1 if the
 *       values are counts that were divided by lengths or offsets, else 0;
 *   <li>the gene ids, the sample names, and each column's name and cells, as UTF-8 that ends in a
 *       zero byte. An empty cell is missing;
 *   <li>the values gene by gene, as doubles.
 * </ol>
 */
final class PackedMatrix {
  private static final String FIRST_LINE = "iidcheck packed matrix 2\n";

  private final Source source;
  private final InputStream in;

  private PackedMatrix(Source source, InputStream in) {
    this.source = source;
    this.in = in;
  }

  static Optional<MatrixFile> read(Source source, Reading reading) {
    if (!source.startsWith(FIRST_LINE)) {
      return Optional.empty();
    }
    reading.refuseTranspose(source, "an R object");
    try (InputStream in = new BufferedInputStream(source.bytes(), 1 << 16)) {
      in.skipNBytes(FIRST_LINE.length());
      return Optional.of(new PackedMatrix(source, in).read(reading));
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private MatrixFile read(Reading reading) throws IOException {
    ByteBuffer sizes = take(4 * Integer.BYTES);
    int genes = sizes.getInt();
    int samples = sizes.getInt();
    if (genes < 1 || samples < 1) {
      throw source.error("it has no genes or no samples. Give a row for each gene.");
    }
    Limits.requireRoom(source.name(), genes, samples);
    List<String> geneIds = texts(genes);
    List<String> sampleIds = texts(samples);
    reading.requireDropped(source, sampleIds);
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int left = sizes.getInt(); left > 0; left--) {
      String name = texts(1).get(0);
      List<String> cells = texts(samples);
      List<String> earlier = columns.put(name, cells);
      if (earlier != null && !earlier.equals(cells)) {
        throw source.error("two columns are called " + Words.quote(name) + ". Rename one.");
      }
    }
    MatrixFile file =
        MatrixFile.of(
            RawMatrix.whole(geneIds, sampleIds, values(geneIds, sampleIds)),
            columns.isEmpty()
                ? null
                : Sheet.ofColumns(source.name(), columns, sampleIds).takenLiterally(),
            reading.workers());
    return sizes.getInt() == 1 ? file.stating(Stated.SCALED_COUNTS) : file;
  }

  private BlockMatrix values(List<String> geneIds, List<String> sampleIds) throws IOException {
    double[] row = new double[sampleIds.size()];
    BlockMatrix storage = new BlockMatrix(row.length);
    try {
      for (String gene : geneIds) {
        take(Double.BYTES * row.length).asDoubleBuffer().get(row);
        for (int j = 0; j < row.length; j++) {
          if (!Double.isFinite(row[j])) {
            row[j] = Double.NaN;
          } else if (Math.abs(row[j]) > Limits.LARGEST_VALUE) {
            throw source.error(
                "the value of "
                    + Words.quote(gene)
                    + " in "
                    + Words.quote(sampleIds.get(j))
                    + " passes "
                    + Limits.LARGEST_VALUE
                    + " in size. Correct it, or rescale the values.");
          }
        }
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
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private List<String> texts(int count) throws IOException {
    List<String> texts = new ArrayList<>();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (texts.size() < count) {
      int letter = in.read();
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
