package org.iidcheck.internal.input.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.filter.FilterManager;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.UserError;

/** A user's HDF5 file, open for reading. */
public record Hdf5File(Source source, HdfFile root) {
  static {
    FilterManager.addFilter(new Lzf());
  }

  /** It stays open until {@code temporary} closes. */
  public static Hdf5File open(Source source, TemporaryFiles temporary) {
    Path unpacked = temporary.unpacked(source);
    HdfFile root = guarded(source, () -> new HdfFile(unpacked));
    temporary.atEnd(root::close);
    return new Hdf5File(source, root);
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
      throw new UserError(source.name() + ": this HDF5 file " + fault(e), e);
    }
  }

  /** jhdf tells a file that it cannot read from a damaged one only in its words. */
  private static String fault(Throwable e) {
    String said = String.valueOf(e.getMessage());
    if (said.contains("filter is not available")) {
      String filter =
          said.endsWith("id=32015") ? "zstd" : said.endsWith("id=32001") ? "Blosc" : "a filter";
      return "is compressed with "
          + filter
          + ", which iidcheck does not read. Write it with compression='gzip'.";
    } else if (said.matches(".*(layout message|datatype) version\\D*5\\D*")) {
      return "is in the format of HDF5 version 2, which iidcheck does not read. Write it without"
          + " libver='latest'.";
    }
    Throwable cause = e.getCause();
    return cause == null ? "is cut short or damaged. Copy or write it again." : fault(cause);
  }
}
