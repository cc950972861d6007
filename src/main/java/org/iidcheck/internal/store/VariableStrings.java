package org.iidcheck.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;

/**
 * A dataset of variable-length strings, which jhdf reads but cannot write: it pads every string to
 * the longest. Each element refers to an object in a collection of the file's global heap, as the
 * HDF5 File Format Specification lays them out under "Global Heap" and "Datatype Message".
 */
final class VariableStrings extends WritableDatasetImpl {
  /** The size of a reference, of a collection's header, and of an object's header. */
  private static final int RECORD = 16;

  private static final int SMALLEST_COLLECTION = 4096;

  /** Well below the 65,535 that a collection can number. */
  private static final int STRINGS_PER_COLLECTION = 4096;

  /** Class 9, a UTF-8 string, 16 bytes a reference; then its base type, an unsigned byte. */
  private static final String TYPE = "1901010010000000" + "100000000100000000000800";

  private final List<String> strings;

  VariableStrings(List<String> strings, String name, Group parent) {
    super(new String[] {""}, name, parent);
    this.strings = strings;
  }

  /** Whether the strings take less room this way than padded. */
  static boolean areSmaller(List<String> strings) {
    long longest = 0;
    long variable = SMALLEST_COLLECTION;
    for (String string : strings) {
      int length = string.getBytes(UTF_8).length;
      longest = Math.max(longest, length);
      variable += RECORD + objectSize(length);
    }
    return variable < (longest + 1) * strings.size();
  }

  private static int objectSize(int length) {
    return RECORD + (length + 7) / 8 * 8;
  }

  @Override
  public long write(HdfFileChannel file, long position) {
    DataSpace space =
        DataSpace.modifyDimensions(DataSpace.fromObject(new int[1]), new long[] {strings.size()});
    DatasetHeader header = new DatasetHeader(new Type(), space);
    long start = header.write(file, position);
    long end = start + header.dataBytes();
    for (int first = 0; first < strings.size(); first += STRINGS_PER_COLLECTION) {
      List<byte[]> objects =
          strings.subList(first, Math.min(strings.size(), first + STRINGS_PER_COLLECTION)).stream()
              .map(string -> string.getBytes(UTF_8))
              .toList();
      writeWhole(file, references(objects, end), start + (long) first * RECORD);
      end = writeWhole(file, collection(objects), end);
    }
    // jhdf signs the file wherever the channel stands last.
    file.position(end);
    return end;
  }

  private static ByteBuffer references(List<byte[]> objects, long collection) {
    ByteBuffer out = allocate(objects.size() * RECORD);
    for (int i = 0; i < objects.size(); i++) {
      out.putInt(objects.get(i).length).putLong(collection).putInt(i + 1);
    }
    return out.rewind();
  }

  private static ByteBuffer collection(List<byte[]> objects) {
    int used = RECORD + objects.stream().mapToInt(object -> objectSize(object.length)).sum();
    int size = Math.max(SMALLEST_COLLECTION, used + RECORD);
    ByteBuffer out = allocate(size).put("GCOL".getBytes(US_ASCII)).putInt(1).putLong(size);
    for (int i = 0; i < objects.size(); i++) {
      byte[] object = objects.get(i);
      int next = out.position() + objectSize(object.length);
      // The object's number fills two of these eight bytes. The rest are zero.
      out.putLong(i + 1).putLong(object.length).put(object).position(next);
    }
    // Object 0 is the free space.
    return out.putLong(0).putLong(size - used).rewind();
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the position after the bytes. */
  private static long writeWhole(HdfFileChannel file, ByteBuffer bytes, long position) {
    while (bytes.hasRemaining()) {
      file.write(bytes, position + bytes.position());
    }
    return position + bytes.limit();
  }

  private static final class Type extends VariableLength {
    Type() {
      super(encoded());
    }

    private static ByteBuffer encoded() {
      return ByteBuffer.wrap(HexFormat.of().parseHex(TYPE)).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public ByteBuffer toBuffer() {
      return encoded();
    }
  }
}
