package org.iidcheck.internal.input.hdf5;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import java.util.Arrays;
import java.util.Optional;

/**
 * h5py's LZF filter. jhdf's own fails on strings, whose chunks declare no size or half of it, and
 * on chunks that were stored as they are because they did not shrink.
 */
final class Lzf implements Filter {
  private static final int STRING_REFERENCE_BYTES = 16;

  @Override
  public int getId() {
    return 32000;
  }

  @Override
  public String getName() {
    return "lzf";
  }

  @Override
  public byte[] decode(byte[] stored, int[] settings) {
    int declared = settings.length > 2 ? settings[2] : 0;
    // A packed chunk is always shorter than its content.
    if (stored.length == declared) {
      return stored;
    }
    byte[] content = expand(stored).filter(bytes -> bytes.length > stored.length).orElse(stored);
    boolean strings =
        content.length % STRING_REFERENCE_BYTES == 0
            && (declared == 0 || content.length == 2L * declared);
    if (content.length != declared && !strings) {
      throw new HdfFilterException("An LZF chunk does not unpack to its declared size.");
    }
    return content;
  }

  /** Empty if the bytes are no LZF stream: a series of literal runs and back references. */
  private static Optional<byte[]> expand(byte[] in) {
    byte[] out = new byte[in.length];
    int size = 0;
    for (int at = 0; at < in.length; ) {
      int control = in[at++] & 0xff;
      int kind = control >> 5;
      int operands = kind == 0 ? control + 1 : kind == 7 ? 2 : 1;
      if (operands > in.length - at) {
        return Optional.empty();
      }
      int length = kind == 0 ? operands : kind + 2 + (kind == 7 ? in[at] & 0xff : 0);
      if (length > out.length - size) {
        out = Arrays.copyOf(out, Math.addExact(size + length, size / 2));
      }
      if (kind == 0) {
        System.arraycopy(in, at, out, size, length);
      } else {
        int from = size - 1 - ((control & 0x1f) << 8 | (in[at + operands - 1] & 0xff));
        if (from < 0) {
          return Optional.empty();
        }
        // Byte by byte, since a reference may overlap what it writes.
        for (int i = 0; i < length; i++) {
          out[size + i] = out[from + i];
        }
      }
      at += operands;
      size += length;
    }
    return Optional.of(Arrays.copyOf(out, size));
  }
}
