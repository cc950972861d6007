package org.iidcheck.internal.input.text;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.util.UserError;

/** The copies, open files and matrices that reading makes, which go when it ends or fails. */
public final class TemporaryFiles implements AutoCloseable {
  private final Deque<Runnable> closings = new ArrayDeque<>();
  private final List<BlockMatrix> matrices = new ArrayList<>();

  /** Has something closed in the end, before all that it may rest on. */
  public void atEnd(Runnable closing) {
    closings.push(closing);
  }

  public Path create() throws IOException {
    File file = Files.createTempFile("iidcheck-", ".input").toFile();
    file.deleteOnExit();
    atEnd(file::delete);
    return file.toPath();
  }

  /** An empty matrix, which is freed in the end unless it was handed over. */
  public BlockMatrix matrix(int samples) {
    BlockMatrix matrix = new BlockMatrix(samples);
    matrices.add(matrix);
    return matrix;
  }

  public void handOver(BlockMatrix matrix) {
    matrices.remove(matrix);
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
    return source.gzipped() ? source.read(this::copy) : source.path();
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
    matrices.forEach(BlockMatrix::close);
    closings.forEach(Runnable::run);
  }
}
