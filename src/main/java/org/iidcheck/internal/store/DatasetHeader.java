package org.iidcheck.internal.store;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.util.List;

/** The object header of a dataset whose elements follow it in one piece. */
record DatasetHeader(DataType type, DataSpace space) {
  long dataBytes() {
    return space.getTotalLength() * type.getSize();
  }

  /** Returns where the elements go. */
  long write(HdfFileChannel file, long position) {
    long start = position + encode(position, 0).limit();
    file.write(encode(position, dataBytes() == 0 ? Constants.UNDEFINED_ADDRESS : start), position);
    return start;
  }

  private ByteBuffer encode(long position, long address) {
    List<Message> messages =
        List.of(
            DataTypeMessage.create(type),
            DataSpaceMessage.create(space),
            FillValueMessage.NO_FILL,
            ContiguousDataLayoutMessage.create(address, dataBytes()));
    return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
  }
}
