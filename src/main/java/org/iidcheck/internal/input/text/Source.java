package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * An input file.
 *
 * @param name what messages call it
 * @param encoding null to tell UTF-8, UTF-16 and Windows-1252 apart by content
 * @param worksheetOption the option that picks this file's worksheet
 * @param missingWords those of --missing, in lower case
 * @param decimal null while each number shows its own
 */
public record Source(
    Path path,
    String name,
    @Nullable Charset encoding,
    @Nullable String worksheet,
    String worksheetOption,
    Set<String> missingWords,
    @Nullable DecimalMark decimal) {
  public static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  /** Stops a small compressed file from filling the disk. */
  public static final long MOST_UNPACKED_BYTES = 256L << 30;

  /** Something that is made of a file's bytes. */
  public interface Use<T> {
    T of(InputStream bytes) throws IOException;
  }

  public Source(
      Path path,
      String name,
      @Nullable Charset encoding,
      @Nullable String worksheet,
      String worksheetOption) {
    this(path, name, encoding, worksheet, worksheetOption, Set.of(), null);
  }

  /** The same input, in which these words too mean a missing value. */
  public Source missing(List<String> words) {
    Set<String> lower =
        words.stream()
            .filter(word -> !NumberParser.isNumber(word))
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return new Source(path, name, encoding, worksheet, worksheetOption, lower, decimal);
  }

  /** The same input with this decimal mark, unless that is null. */
  public Source withDecimal(@Nullable DecimalMark mark) {
    return mark == null
        ? this
        : new Source(path, name, encoding, worksheet, worksheetOption, missingWords, mark);
  }

  /** Whether a cell is one of those words, in any letter case. */
  boolean isMissing(String cell) {
    return !missingWords.isEmpty() && missingWords.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** The same input, in another file. */
  public Source at(Path copy) {
    return new Source(copy, name, encoding, worksheet, worksheetOption, missingWords, decimal);
  }

  /** The same input, as UTF-8 in another file. */
  public Source movedTo(Path copy, String newName, @Nullable DecimalMark mark) {
    return new Source(copy, newName, UTF_8, null, worksheetOption, missingWords, mark);
  }

  public UserError error(String sentence, Object... parts) {
    return new UserError(name + ": " + Words.fill(sentence, parts));
  }

  public UserError error(long line, String sentence, Object... parts) {
    return new UserError(name + ", line " + line + ": " + Words.fill(sentence, parts));
  }

  public UserError unreadable(IOException e) {
    String problem =
        e instanceof EOFException || e instanceof ZipException
            ? "the compressed data is cut short or damaged. Copy or download the file again."
            : "it could not be read: " + UserError.reason(e) + ". Check the file and its disk.";
    return new UserError(name + ": " + problem, e);
  }

  boolean gzipped() {
    try (InputStream in = Files.newInputStream(path)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The file's bytes, unpacked if it is gzip. */
  InputStream bytes() throws IOException {
    boolean gzipped = gzipped();
    InputStream in = Files.newInputStream(path);
    try {
      return gzipped
          ? limited(new GZIPInputStream(new BufferedInputStream(in, 1 << 16), 1 << 16))
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Opens those bytes, uses them, and closes them. */
  public <T> T read(Use<T> use) {
    try (InputStream in = bytes()) {
      return use.of(in);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public byte[] head(int length) {
    return read(in -> in.readNBytes(length));
  }

  /** The first of the unpacked bytes, each as one character. */
  public String start(int length) {
    return new String(head(length), ISO_8859_1);
  }

  public boolean startsWith(String magic) {
    return start(magic.length()).equals(magic);
  }

  /** The text of the first bytes. */
  public String text(int length) {
    byte[] bytes = head(length);
    return new String(bytes, encoding == null ? Encodings.of(bytes, bytes.length) : encoding)
        .replaceFirst("^\ufeff", "");
  }

  /** The start of the first lines that are not blank, by which formats are told apart. */
  public List<String> firstLines(int count) {
    return text(1 << 16)
        .lines()
        .map(Row::clean)
        .filter(line -> !line.isEmpty())
        .limit(count)
        .toList();
  }

  public InputStream limited(InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      private long total;

      @Override
      public int read(byte[] into, int at, int length) throws IOException {
        int count = in.read(into, at, length);
        total += Math.max(0, count);
        if (total > MOST_UNPACKED_BYTES) {
          throw error(
              "it unpacks to more than {} GiB, which is the limit. Keep a random subset of the"
                  + " genes.",
              MOST_UNPACKED_BYTES >> 30);
        }
        return count;
      }
    };
  }
}
