package org.iidcheck.internal.util;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** Files written under temporary names, and renamed only once all of them are whole. */
public final class StagedFiles {
  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private static final AtomicInteger SERIAL_NUMBER = new AtomicInteger();

  private StagedFiles() {}

  /** Refuses, before any long work, a folder that cannot be made or written to. */
  public static void requireWritableFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new UserError(
          "Cannot write to " + folder + ": " + existing + " is a file. Choose another folder.");
    }
    if (!Files.isWritable(existing)) {
      throw new UserError(
          "Cannot write to " + folder + ": permission denied. Choose another folder.");
    }
  }

  public static void write(Path target, Content content) {
    writeAll(Map.of(target, content), Workers.SERIAL);
  }

  /** Writes the files side by side. They are renamed in the map's order. */
  public static void writeAll(Map<Path, Content> files, Workers workers) {
    List<Staged> staged =
        files.entrySet().stream()
            .map(file -> new Staged(file.getKey(), temporaryFor(file.getKey()), file.getValue()))
            .toList();
    try {
      workers.forEach(staged.size(), i -> staged.get(i).write());
      staged.forEach(Staged::rename);
    } finally {
      staged.forEach(file -> file.temporary().toFile().delete());
    }
  }

  private static Path temporaryFor(Path target) {
    if (Files.isDirectory(target)) {
      throw new UserError("Cannot write " + target + ": it is a folder. Choose another name.");
    }
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    requireWritableFolder(folder);
    String unique = ProcessHandle.current().pid() + "-" + SERIAL_NUMBER.incrementAndGet();
    return folder.resolve(".iidcheck-" + unique + ".tmp");
  }

  private record Staged(Path target, Path temporary, Content content) {
    void write() {
      try {
        Files.createDirectories(temporary.getParent());
        Files.deleteIfExists(temporary);
        temporary.toFile().deleteOnExit();
        content.writeTo(temporary);
      } catch (IOException e) {
        throw failed(target, e);
      }
    }

    void rename() {
      try {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw failed(target, e);
      }
    }
  }

  private static UserError failed(Path target, IOException e) {
    return new UserError(
        "Cannot write "
            + target
            + ": "
            + UserError.reason(e)
            + ". Free some space or choose another place.",
        e);
  }
}
