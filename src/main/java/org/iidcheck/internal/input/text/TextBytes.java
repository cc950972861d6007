package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Text as bytes in which ASCII stands for itself, whatever the file's encoding. */
final class TextBytes {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "BZh9", "compressed with bzip2. Unpack it, or use gzip.",
          "\u00fd7zXZ", "compressed with xz. Unpack it, or use gzip.",
          "(\u00b5/\u00fd", "compressed with zstd. Unpack it, or use gzip.",
          "\u001f\u008b", "compressed with gzip twice. Unpack it once.",
          "\u00d0\u00cf\u0011\u00e0",
              "an old or password-protected Excel file. Save it as plain .xlsx or CSV.",
          "X\n\0\0\0", "an R data file. Save the table with write.table().",
          "RDX", "an R data file. Save the table with write.table().",
          "PAR1", "a Parquet file. Save the table as TSV or CSV.",
          "version https://git-lfs", "a Git LFS pointer, not the data. Run 'git lfs pull'.");

  private TextBytes() {}

  static InputStream open(Source source) throws IOException {
    String head = new String(source.head(4096), StandardCharsets.ISO_8859_1);
    OTHER_FORMATS.forEach(
        (magic, advice) -> {
          if (head.startsWith(magic)) {
            throw source.error("this file is " + advice);
          }
        });
    InputStream in = source.bytes();
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      in.skipNBytes(3);
      return in;
    }
    Charset wide = wideEncoding(head);
    if (wide == null && head.indexOf(0) >= 0) {
      in.close();
      throw source.error(
          "this is a binary file of a kind that iidcheck does not read. Save the table as TSV or"
              + " CSV.");
    }
    Charset encoding = wide != null ? wide : source.encoding();
    return encoding == null ? in : new Utf8(new InputStreamReader(in, encoding));
  }

  private static @Nullable Charset wideEncoding(String head) {
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > head.length() / 4
        && Math.min(zeros[0], zeros[1]) <= head.length() / 50) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return null;
  }

  /** UTF-8 if the bytes are valid as that, which other text next to never is; else Windows-1252. */
  static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') >= 0
        && !Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, to))) {
      return new String(bytes, from, to - from, WINDOWS);
    }
    return text;
  }

  /** Re-encodes characters as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final Reader reader;
    private final char[] letters = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      while (!pending.hasRemaining()) {
        int count = reader.read(letters, 0, letters.length - 1);
        if (count < 0) {
          return -1;
        }
        if (count > 0 && Character.isHighSurrogate(letters[count - 1])) {
          count += Math.max(0, reader.read(letters, count, 1));
        }
        pending = ByteBuffer.wrap(new String(letters, 0, count).getBytes(UTF_8));
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, at, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
