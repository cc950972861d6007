package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads stretches of an array by its {@link ChunkIndex}, in buffers that serve chunk after chunk.
 */
final class ChunkReader implements NumberArray.Reader {
  private static final int AT_ONCE = 1 << 12;

  private final FileChannel channel;
  private final ChunkIndex index;
  private final DataType type;
  private final int width;
  private final ByteOrder order;
  private final float[] floats = new float[AT_ONCE];
  private final int[] integers = new int[AT_ONCE];
  private ByteBuffer stored = ByteBuffer.allocate(0);
  private ByteBuffer inflated = ByteBuffer.allocate(0);

  private byte[] unshuffled = new byte[0];
  private ByteBuffer content = stored;
  private int held = -1;

  /** Takes {@code count} numbers from the buffer's position, which follow {@code done} others. */
  private interface Part {
    void take(ByteBuffer bytes, int done, int count);
  }

  ChunkReader(Dataset dataset, ChunkIndex index) {
    this.channel = dataset.getHdfFile().getHdfBackingStorage().getFileChannel();
    this.index = index;
    this.type = dataset.getDataType();
    this.width = type.getSize();
    this.order = ((OrderedDataType) type).getByteOrder();
  }

  static boolean reads(Dataset dataset) {
    DataType type = dataset.getDataType();
    List<Integer> widths =
        type instanceof FloatingPoint
            ? List.of(4, 8)
            : type instanceof FixedPoint ? List.of(1, 2, 4, 8) : List.of();
    return dataset.getDimensionsAsLong().length == 1 && widths.contains(type.getSize());
  }

  @Override
  public synchronized void read(long first, int count, double[] into) {
    eachPart(
        first,
        count,
        (bytes, done, part) -> {
          if (type instanceof FixedPoint whole) {
            widen(bytes, whole.isSigned(), into, done, part);
          } else if (width == Double.BYTES) {
            bytes.asDoubleBuffer().get(into, done, part);
          } else {
            bytes.asFloatBuffer().get(floats, 0, part);
            for (int i = 0; i < part; i++) {
              into[done + i] = floats[i];
            }
          }
        });
  }

  @Override
  public synchronized void read(long first, int count, int[] into) {
    double[] numbers = new double[AT_ONCE];
    eachPart(
        first,
        count,
        (bytes, done, part) -> {
          if (width == Integer.BYTES) {
            bytes.asIntBuffer().get(into, done, part);
          } else {
            widen(bytes, ((FixedPoint) type).isSigned(), numbers, 0, part);
            for (int i = 0; i < part; i++) {
              into[done + i] = (int) numbers[i];
            }
          }
        });
  }

  private void widen(ByteBuffer bytes, boolean signed, double[] into, int at, int count) {
    long mask = signed || width == Long.BYTES ? -1 : (1L << (Byte.SIZE * width)) - 1;
    if (width == Integer.BYTES) {
      bytes.asIntBuffer().get(integers, 0, count);
      for (int i = 0; i < count; i++) {
        into[at + i] = (double) (integers[i] & mask);
      }
    } else {
      for (int i = 0; i < count; i++) {
        long number =
            width == Long.BYTES
                ? bytes.getLong()
                : width == Short.BYTES ? bytes.getShort() : bytes.get();
        into[at + i] = (double) (number & mask);
      }
    }
  }

  private void eachPart(long first, int count, Part action) {
    for (int done = 0; done < count; ) {
      int offset = (int) ((first + done) % index.length());
      int part = Math.min(AT_ONCE, Math.min(count - done, index.length() - offset));
      hold((int) ((first + done) / index.length()));
      action.take(content.slice(offset * width, part * width).order(order), done, part);
      done += part;
    }
  }

  private void hold(int chunk) {
    if (chunk == held) {
      return;
    }
    ChunkIndex.Place place = index.places().apply(chunk);
    content = fetch(place);
    if (index.passed(ChunkIndex.DEFLATE, place)) {
      content = inflate(content);
    }
    if (index.passed(ChunkIndex.SHUFFLE, place)) {
      content = unshuffle(content);
    }
    held = chunk;
  }

  private ByteBuffer fetch(ChunkIndex.Place place) {
    try {
      if (place.address() + place.bytes() > channel.size()) {
        throw new EOFException();
      }
      if (stored.capacity() < place.bytes()) {
        int room = Math.max(place.bytes(), fullSize());
        stored =
            index.filters().isEmpty() ? ByteBuffer.allocateDirect(room) : ByteBuffer.allocate(room);
      }
      stored.clear().limit(place.bytes());
      while (stored.hasRemaining()) {
        if (channel.read(stored, place.address() + stored.position()) < 0) {
          throw new EOFException();
        }
      }
      return stored.flip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int fullSize() {
    return Math.multiplyExact(index.length(), width);
  }

  private ByteBuffer inflate(ByteBuffer packed) {
    inflated = inflated.capacity() == 0 ? ByteBuffer.allocate(fullSize()) : inflated;
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      inflater.inflate(inflated.clear());
      if (!inflater.finished()) {
        throw new DataFormatException("The chunk does not end.");
      }
      return inflated.flip();
    } catch (DataFormatException e) {
      throw new IllegalStateException(e);
    } finally {
      inflater.end();
    }
  }

  /** The shuffle stores the first byte of every number, then the second of every one, and so on. */
  private ByteBuffer unshuffle(ByteBuffer shuffled) {
    unshuffled = unshuffled.length == 0 ? new byte[fullSize()] : unshuffled;
    int start = shuffled.arrayOffset();
    byte[] from = shuffled.array();

    int count = shuffled.limit() / width;
    for (int plane = 0; plane < width; plane++) {
      for (int i = 0; i < count; i++) {
        unshuffled[i * width + plane] = from[start + plane * count + i];
      }
    }
    return ByteBuffer.wrap(unshuffled, 0, shuffled.limit());
  }
}
