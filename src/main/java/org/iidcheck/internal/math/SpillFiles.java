package org.iidcheck.internal.math;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The temporary files of matrices that outgrow the heap. To write over a file is many times as fast
 * as to write a new one, so one is kept for the next matrix for as long as any other is in use.
 */
final class SpillFiles {
  private static final Set<FileChannel> IN_USE = Collections.newSetFromMap(new WeakHashMap<>());
  private static @Nullable FileChannel spare;

  private SpillFiles() {}

  /** Its content is undefined. */
  static synchronized FileChannel take() throws IOException {
    FileChannel file =
        spare != null
            ? spare
            : FileChannel.open(
                Files.createTempFile("iidcheck-", ".matrix"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    spare = null;
    IN_USE.add(file);
    return file;
  }

  static synchronized void giveBack(FileChannel file) throws IOException {
    IN_USE.remove(file);
    FileChannel earlier = spare;
    // An interrupt closes a channel.
    spare = file.isOpen() && !IN_USE.isEmpty() ? file : null;
    if (earlier != null) {
      earlier.close();
    }
    if (spare == null) {
      file.close();
    }
  }
}
