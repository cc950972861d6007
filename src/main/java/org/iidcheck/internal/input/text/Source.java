package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/**
 * An input file.
 *
 * @param name what messages call it
 * @param encoding null to tell UTF-8, UTF-16 and Windows-1252 apart by content
 * @param worksheetOption the option that picks this file's worksheet
 * @param missingWords those of --missing, in lower case
 */
public record Source(
    Path path,
    String name,
    @Nullable Charset encoding,
    @Nullable String worksheet,
    String worksheetOption,
    Set<String> missingWords) {
  public Source(
      Path path,
      String name,
      @Nullable Charset encoding,
      @Nullable String worksheet,
      String worksheetOption) {
    this(path, name, encoding, worksheet, worksheetOption, Set.of());
  }

  /** The same input, in which these words too mean a missing value. */
  public Source missing(List<String> words) {
    return new Source(
        path,
        name,
        encoding,
        worksheet,
        worksheetOption,
        words.stream()
            .filter(word -> !NumberParser.isNumber(word))
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()));
  }

  /** Whether a cell is one of those words, in any letter case. */
  boolean isMissing(String cell) {
    return !missingWords.isEmpty() && missingWords.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Stops a small compressed file from filling the disk. */
  public static final long MOST_UNPACKED_BYTES = 256L << 30;

  /** The same input, now held by another file as UTF-8 or binary. */
  public Source movedTo(Path copy, String newName) {
    return new Source(copy, newName, null, worksheet, worksheetOption, missingWords);
  }

  public UserError error(String message) {
    return new UserError(name + ": " + message);
  }

  public UserError error(long line, String message) {
    return new UserError(name + ", line " + line + ": " + message);
  }

  public UserError unreadable(IOException e) {
    String problem =
        e instanceof EOFException || e instanceof ZipException
            ? "the compressed data is cut short or damaged. Copy or download the file again."
            : "it could not be read: " + UserError.reason(e) + ". Check the file and its disk.";
    return new UserError(name + ": " + problem, e);
  }

  public boolean gzipped() {
    try (InputStream in = Files.newInputStream(path)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The file's bytes, unpacked if it is gzip. */
  public InputStream bytes() throws IOException {
    boolean gzipped = gzipped();
    InputStream in = Files.newInputStream(path);
    try {
      return gzipped
          ? new Limited(new GZIPInputStream(new BufferedInputStream(in, 1 << 16), 1 << 16), this)
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public InputStream limited(InputStream in) {
    return new Limited(in, this);
  }

  public byte[] head(int length) {
    try (InputStream in = bytes()) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Whether the unpacked bytes start with these characters, each standing for one byte. */
  public boolean startsWith(String magic) {
    return new String(head(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
  }

  private static final class Limited extends FilterInputStream {
    private final Source source;
    private long total;

    Limited(InputStream in, Source source) {
      super(in);
      this.source = source;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      total += Math.max(0, count);
      if (total > MOST_UNPACKED_BYTES) {
        throw source.error(
            "it unpacks to more than "
                + (MOST_UNPACKED_BYTES >> 30)
                + " GiB, which is the limit. Keep a random subset of the genes.");
      }
      return count;
    }
  }

  /**
   * Says so if the file starts with text that is not UTF-8, and so is taken for Windows-1252. Only
   * names can be wrong, so this is kept out of the results.
   */
  public void noteGuessedEncoding(Progress progress) {
    String start = new String(head(1 << 16), UTF_8);
    int invalid = start.indexOf('\ufffd');
    if (encoding == null && start.indexOf(0) < 0 && invalid >= 0 && invalid < start.length() - 1) {
      progress.note(
          name
              + " is not UTF-8, and was read as Windows-1252. If names look wrong, give"
              + " --encoding.");
    }
  }
}
