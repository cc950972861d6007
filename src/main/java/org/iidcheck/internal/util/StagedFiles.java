package org.iidcheck.internal.util;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** Files written under temporary names, and renamed only once all of them are whole. */
public final class StagedFiles implements AutoCloseable {
  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private static final AtomicInteger SERIAL_NUMBER = new AtomicInteger();

  private final Map<Path, Path> temporaryByTarget = new LinkedHashMap<>();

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

  public void write(Path target, Content content) {
    stage(target, content).run();
  }

  /** Writes the files side by side. They are renamed in the map's order. */
  public void writeAll(Map<Path, Content> files, Workers workers) {
    List<Runnable> writers = new ArrayList<>();
    files.forEach((target, content) -> writers.add(stage(target, content)));
    workers.forEach(writers.size(), i -> writers.get(i).run());
  }

  private Runnable stage(Path target, Content content) {
    if (Files.isDirectory(target)) {
      throw new UserError("Cannot write " + target + ": it is a folder. Choose another name.");
    }
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    requireWritableFolder(folder);
    String unique = ProcessHandle.current().pid() + "-" + SERIAL_NUMBER.incrementAndGet();
    Path temporary = folder.resolve(".iidcheck-" + unique + ".tmp");
    temporaryByTarget.put(target, temporary);
    return () -> {
      try {
        Files.createDirectories(folder);
        Files.deleteIfExists(temporary);
        temporary.toFile().deleteOnExit();
        content.writeTo(temporary);
      } catch (IOException e) {
        throw failed(target, e);
      }
    };
  }

  public void commit() {
    temporaryByTarget.forEach(
        (target, temporary) -> {
          try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
          } catch (IOException e) {
            throw failed(target, e);
          }
        });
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

  @Override
  public void close() {
    temporaryByTarget.values().forEach(temporary -> temporary.toFile().delete());
  }
}
