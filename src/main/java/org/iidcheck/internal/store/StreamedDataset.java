package org.iidcheck.internal.store;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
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
    long bytes = space.getTotalLength() * getDataType().getSize();
    long start = position + header(position, 0, bytes).limit();
    file.write(
        header(position, bytes == 0 ? io.jhdf.Constants.UNDEFINED_ADDRESS : start, bytes),
        position);
    GeneMatrix source = matrix;
    if (source != null) {
      source.scan(
          Workers.SERIAL,
          (first, rows, values) -> {
            try {
              DoubleFile.write(
                  file.getFileChannel(),
                  start + (long) first * source.samples() * Double.BYTES,
                  values,
                  rows * source.samples());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    // jhdf signs the file wherever the channel stands last.
    file.position(start + bytes);
    return start + bytes;
  }

  private ByteBuffer header(long position, long address, long bytes) {
    List<Message> messages =
        List.of(
            DataTypeMessage.create(getDataType()),
            DataSpaceMessage.create(space),
            FillValueMessage.NO_FILL,
            ContiguousDataLayoutMessage.create(address, bytes));
    return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
  }
}
