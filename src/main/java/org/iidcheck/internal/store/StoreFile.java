package org.iidcheck.internal.store;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** One of iidcheck's HDF5 files, checked and open for reading. */
public final class StoreFile implements AutoCloseable {
  private static final String KIND = "iidcheck_kind";

  /**
   * A regular expression found in the first bytes of any such file: HDF5's own signature, then the
   * header of the root's attribute {@link #KIND}, which ends in the name's encoding and the name.
   */
  public static final String SIGNATURE = "(?s)\\A\\x89HDF\\r\\n\\x1a\\n.*\\x01" + KIND + "\\x00";

  private static final String VERSION = "format_version";
  private static final String PROVENANCE = "provenance";
  private static final long MAGIC = 0x0a1a0a0d46444889L;

  /** Where a version 2 or 3 superblock holds the file's length. */
  private static final int LENGTH_AT = 28;

  private final Path path;
  private final FileChannel channel;
  private final HdfFile hdf;
  private final String kind;
  private final int format;
  private final TreeReader reader;
  private final Provenance provenance;
  private @Nullable Record content;

  private StoreFile(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    requireWhole();
    this.hdf = new HdfFile(channel);
    Attribute kindAttribute = hdf.getAttribute(KIND);
    if (kindAttribute == null) {
      throw foreign();
    }
    this.kind = (String) kindAttribute.getData();
    this.format = ((Number) hdf.getAttribute(VERSION).getData()).intValue();
    if (format > FileKind.FORMAT_VERSION) {
      throw UserError.of(
          "{} has format version {}, newer than the {} that iidcheck {} reads. Upgrade iidcheck, or"
              + " make the file again with this version.",
          path,
          format,
          FileKind.FORMAT_VERSION,
          Version.CURRENT);
    }
    this.reader = new TreeReader(channel, format, e -> damaged(path, e));
    this.provenance = reader.read(hdf.getChild(PROVENANCE), Provenance.class);
  }

  public static StoreFile open(Path path) {
    UserError.requireReadable(path, path.toString());
    try {
      FileChannel channel = FileChannel.open(path);
      try {
        return new StoreFile(path, channel);
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(path, e);
    }
  }

  private void requireWhole() throws IOException {
    ByteBuffer head = ByteBuffer.allocate(LENGTH_AT + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    int read = channel.read(head, 0);
    if (read >= Long.BYTES && head.getLong(0) != MAGIC) {
      throw foreign();
    }
    if (head.hasRemaining()
        || (head.get(Long.BYTES) >= 2 && channel.size() < head.getLong(LENGTH_AT))) {
      throw UserError.of(
          "{} is truncated: it ends after {}. Run the step that wrote it again.",
          path,
          Words.count(channel.size(), "byte"));
    }
  }

  private UserError foreign() {
    return new UserError(
        path
            + " is not an HDF5 file written by an iidcheck step. A matrix goes through 'iidcheck"
            + " import' first.");
  }

  private static UserError damaged(Path path, Exception cause) {
    Interrupts.check(cause);
    return cause instanceof UserError known
        ? known
        : new UserError(path + " is damaged. Run the step that wrote it again.", cause);
  }

  public Path path() {
    return path;
  }

  public String kind() {
    return kind;
  }

  int format() {
    return format;
  }

  public Provenance provenance() {
    return provenance;
  }

  /** The content. Any gene matrix in it can be read until this file is closed. */
  public <T extends Record> T read(FileKind<T> wanted) {
    if (!kind.equals(wanted.name())) {
      throw UserError.of(
          "{} is a '{}' file, but a '{}' file is needed. 'iidcheck {}' writes one.",
          path,
          kind,
          wanted.name(),
          wanted.step());
    }
    try {
      if (!wanted.type().isInstance(content)) {
        content = reader.read(hdf, wanted.type());
      }
      return wanted.type().cast(Objects.requireNonNull(content));
    } catch (RuntimeException e) {
      throw damaged(path, e);
    }
  }

  public static <T extends Record> void write(
      Path path, FileKind<T> kind, T content, Provenance provenance) throws IOException {
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putAttribute(KIND, kind.name());
      file.putAttribute(VERSION, FileKind.FORMAT_VERSION);
      TreeWriter.write(provenance, file.putGroup(PROVENANCE));
      TreeWriter.write(content, file);
    } catch (HdfException | UncheckedIOException e) {
      if (e.getCause() instanceof IOException cause) {
        Interrupts.check(cause);
        throw cause;
      }
      throw e;
    }
  }

  @Override
  public void close() {
    // Not through jhdf, whose close fails for a file that was opened from a channel.
    try {
      channel.close();
    } catch (IOException e) {
      throw damaged(path, e);
    }
  }
}
