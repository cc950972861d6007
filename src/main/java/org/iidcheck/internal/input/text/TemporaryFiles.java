package org.iidcheck.internal.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.util.UserError;

/** Copies that are made and files that are opened while reading, which go when reading ends. */
public final class TemporaryFiles implements AutoCloseable {
  private final List<Path> files = new ArrayList<>();
  private final List<Runnable> closings = new ArrayList<>();

  /** Has something closed in the end. */
  public void atEnd(Runnable closing) {
    closings.add(closing);
  }

  public Path create() throws IOException {
    Path file = Files.createTempFile("iidcheck-", ".input");
    file.toFile().deleteOnExit();
    files.add(file);
    return file;
  }

  /** The source in a file that can be read more than once, which a pipe cannot. */
  public Source rereadable(Source source) {
    UserError.requireReadable(source.path(), source.name());
    if (Files.isRegularFile(source.path())) {
      return source;
    }
    try (InputStream in = source.limited(Files.newInputStream(source.path()))) {
      return source.at(copy(in));
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** A file with the source's unpacked bytes, for formats that are not read from front to back. */
  public Path unpacked(Source source) {
    if (!source.gzipped()) {
      return source.path();
    }
    try (InputStream in = source.bytes()) {
      return copy(in);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private Path copy(InputStream in) throws IOException {
    Path file = create();
    try (OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    }
    return file;
  }

  @Override
  public void close() {
    closings.forEach(Runnable::run);
    files.forEach(file -> file.toFile().delete());
  }
}
