package org.iidcheck.internal.store;

import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import org.iidcheck.internal.math.DoubleFile;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Two kinds of dataset that jhdf cannot write: an empty one, and a matrix too large for memory. */
final class StreamedDataset extends WritableDatasetImpl {
  private final DataSpace space;
  private final @Nullable GeneMatrix matrix;

  private StreamedDataset(
      Object example, long[] dimensions, @Nullable GeneMatrix matrix, String name, Group parent) {
    super(example, name, parent);
    this.space = DataSpace.modifyDimensions(DataSpace.fromObject(example), dimensions);
    this.matrix = matrix;
  }

  static StreamedDataset of(GeneMatrix matrix, String name, Group parent) {
    return new StreamedDataset(
        new double[1][1], new long[] {matrix.genes(), matrix.samples()}, matrix, name, parent);
  }

  /** An empty array of the example's type. */
  static StreamedDataset empty(Object example, String name, Group parent) {
    return new StreamedDataset(example, new long[] {0}, null, name, parent);
  }

  @Override
  public long write(HdfFileChannel file, long position) {
    DatasetHeader header = new DatasetHeader(getDataType(), space);
    long start = header.write(file, position);
    if (matrix != null) {
      try {
        writeValues(matrix, file.getFileChannel(), start);
      } catch (RuntimeException e) {
        // jhdf would leave the file open, and so its disk space taken.
        file.close();
        throw e;
      }
    }
    // jhdf signs the file wherever the channel stands last.
    file.position(start + header.dataBytes());
    return start + header.dataBytes();
  }

  private static void writeValues(GeneMatrix source, FileChannel file, long start) {
    int samples = source.samples();
    source.scan(
        Workers.SERIAL,
        (first, rows, values) -> {
          try {
            DoubleFile.write(
                file, start + (long) first * samples * Double.BYTES, values, rows * samples);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
