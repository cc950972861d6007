package org.iidcheck.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.iidcheck.internal.util.Progress;

/**
 * Turns bytes into text. A detector that goes by the letters' frequencies will not do: among
 * numbers there are too few, and "µM" passes for Chinese.
 */
public final class Encodings {
  public static final Charset WINDOWS = Charset.forName("windows-1252");

  private Encodings() {}

  /** Of text in which ASCII stands for itself. */
  static Charset of(byte[] bytes, int length) {
    // With more to come, a letter that is cut off at the end is no fault.
    ByteBuffer head = ByteBuffer.wrap(bytes, 0, length);
    boolean valid = !UTF_8.newDecoder().decode(head, CharBuffer.allocate(length), false).isError();
    return valid ? UTF_8 : WINDOWS;
  }

  /** The source as such text, which UTF-16 and UTF-32 are not. Refuses a file that is no text. */
  public static Source narrowed(Source source, TemporaryFiles temporary) {
    boolean marked = source.startsWith(Source.UTF_8_MARK);
    Source text = marked ? source.movedTo(source.path(), source.name(), null) : source;
    // Jackson gives a reader for just those two, with or without a mark (RFC 4627, section 3).
    try (JsonParser parser = new JsonFactory().createParser(source.bytes())) {
      if (parser.getInputSource() instanceof Reader wide) {
        text = source.movedTo(temporary.create(), source.name(), null);
        try (Writer out = new OutputStreamWriter(Files.newOutputStream(text.path()), UTF_8)) {
          wide.transferTo(out);
        }
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    if (text.start(4096).indexOf(0) >= 0) {
      throw source.error(
          "this is a binary file of a kind that iidcheck does not read. Save the table as TSV or"
              + " CSV.");
    }
    return text;
  }

  /** Only names can be wrong, so this is kept out of the results. */
  public static void noteGuess(Source source, Progress progress) {
    byte[] head = source.head(1 << 16);
    if (source.encoding() == null
        && source.start(1 << 16).indexOf(0) < 0
        && of(head, head.length).equals(WINDOWS)) {
      progress.note(
          source.name()
              + " is not UTF-8, and was read as Windows-1252. If names look wrong, give"
              + " --encoding.");
    }
  }
}
