package org.iidcheck.internal.store;

import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * A kind of HDF5 file. Its layout is that of its record, whose components carry their names in the
 * file as {@link Stored} annotations.
 *
 * @param step the command that writes it
 */
public record FileKind<T extends Record>(String name, String step, Class<T> type) {
  public static final int FORMAT_VERSION = 4;

  public static final FileKind<Evidence> RESULTS =
      new FileKind<>("results", "report", Evidence.class);

  /** By hand, since linking a record's own would cost every start a twentieth of a second. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileKind<?> kind && name.equals(kind.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
