package org.iidcheck.internal.input.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.filter.FilterManager;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.UserError;

/** A user's HDF5 file, open for reading. */
public final class Hdf5File implements AutoCloseable {
  static {
    FilterManager.addFilter(new Lzf());
  }

  private final Source source;
  private final HdfFile root;
  private final FileChannel channel;

  /** {@code path} holds the source's unpacked bytes. */
  public Hdf5File(Source source, Path path) {
    this.source = source;
    this.root = guarded(source, () -> new HdfFile(path));
    try {
      this.channel = FileChannel.open(path);
    } catch (IOException e) {
      root.close();
      throw source.unreadable(e);
    }
  }

  public Source source() {
    return source;
  }

  public HdfFile root() {
    return root;
  }

  FileChannel channel() {
    return channel;
  }

  /** Does some reading. jhdf reports a damaged file through any exception at all. */
  public <T> T guarded(Supplier<T> reading) {
    return guarded(source, reading);
  }

  private static <T> T guarded(Source source, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (UserError e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      Interrupts.check(e);
      throw new UserError(
          source.name()
              + ": this HDF5 file is cut short, damaged, or compressed in a way that cannot be"
              + " read. Copy it again, or write it with compression='gzip'.",
          e);
    }
  }

  @Override
  public void close() {
    root.close();
    try {
      channel.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
