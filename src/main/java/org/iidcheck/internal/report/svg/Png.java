package org.iidcheck.internal.report.svg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes a picture of up to 256 colours, without the desktop libraries that servers lack. */
public final class Png {
  private Png() {}

  /** A data URI. Each pixel is an index into the palette of 0xRRGGBB colours, row by row. */
  public static String dataUri(int side, byte[] pixels, int[] palette) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new java.util.zip.DeflaterOutputStream(packed, deflater)) {
      for (int row = 0; row < side; row++) {
        out.write(0);
        out.write(pixels, row * side, side);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    Arrays.stream(palette)
        .forEach(colour -> colours.put((byte) (colour >> 16)).putShort((short) colour));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    chunk(
        file,
        "IHDR",
        ByteBuffer.allocate(13).putInt(side).putInt(side).put((byte) 8).put((byte) 3).array());
    chunk(file, "PLTE", colours.array());
    chunk(file, "IDAT", packed.toByteArray());
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(UTF_8)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
