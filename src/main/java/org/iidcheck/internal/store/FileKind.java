package org.iidcheck.internal.store;

import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.verdict.Evidence;

/**
 * A kind of HDF5 file. Its layout is that of its record, whose components carry their names in the
 * file as {@link Stored} annotations.
 *
 * @param step the command that writes it
 */
public record FileKind<T extends Record>(String name, String step, Class<T> type) {
  public static final int FORMAT_VERSION = 2;

  public static final FileKind<Evidence> RESULTS =
      new FileKind<>("results", "report", Evidence.class);
}
