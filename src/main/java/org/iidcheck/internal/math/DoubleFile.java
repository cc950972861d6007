package org.iidcheck.internal.math;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Little-endian doubles at any position of a file. Safe from several threads. */
public final class DoubleFile {
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN));

  private DoubleFile() {}

  public static void read(FileChannel file, long position, double[] into, int at, int count)
      throws IOException {
    ByteBuffer buffer = BUFFER.get();
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, buffer.capacity() / Double.BYTES);
      buffer.clear().limit(part * Double.BYTES);
      while (buffer.hasRemaining()) {
        if (file.read(buffer, position + (long) done * Double.BYTES + buffer.position()) < 0) {
          throw new EOFException("the file ends early");
        }
      }
      buffer.flip().asDoubleBuffer().get(into, at + done, part);
      done += part;
    }
  }

  public static void write(FileChannel file, long position, double[] values, int count)
      throws IOException {
    ByteBuffer buffer = BUFFER.get();
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, buffer.capacity() / Double.BYTES);
      buffer.clear().limit(part * Double.BYTES).asDoubleBuffer().put(values, done, part);
      while (buffer.hasRemaining()) {
        file.write(buffer, position + (long) done * Double.BYTES + buffer.position());
      }
      done += part;
    }
  }
}
