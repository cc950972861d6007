package org.iidcheck.internal.store;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.GroupInfoMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A group with no members. It poses as a dataset to get its own way of writing: jhdf signs a file
 * where its last dataset ends, and so over an empty group that comes after that.
 */
final class EmptyGroup extends WritableDatasetImpl {
  EmptyGroup(String name, Group parent) {
    super(0, name, parent);
  }

  @Override
  public long write(HdfFileChannel file, long position) {
    ByteBuffer header =
        new ObjectHeader.ObjectHeaderV2(
                position, List.of(GroupInfoMessage.createBasic(), LinkInfoMessage.createBasic()))
            .toBuffer();
    long end = position + header.limit();
    file.write(header, position);
    file.position(end);
    return end;
  }
}
