package org.iidcheck.internal.util;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Files written under temporary names, and renamed only once all of them are whole.
 *
 * <p>Nothing tells a killed writer's temporary files from a live one's on another host. So a writer
 * that ends deletes all others for its target, and one that misses its own writes them again.
 */
public final class StagedFiles {
  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private StagedFiles() {}

  /**
   * Whether a path is not in an object store, which Nextflow may name. A store has no folders, no
   * rename and no lock, but an upload appears whole or not at all.
   */
  public static boolean isLocal(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }

  /** Refuses, before any long work, a folder that cannot be made or written to. */
  public static void requireWritableFolder(Path folder) {
    if (!isLocal(folder)) {
      return;
    }
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new UserError(
          "Cannot write to " + folder + ": " + existing + " is a file. Choose another folder.");
    }
    if (!Files.isWritable(existing)) {
      throw UserError.of("Cannot write to {}: permission denied. Choose another folder.", folder);
    }
  }

  /** The folder that holds a file, or the root itself. */
  public static Path folderOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /**
   * Writes one file.
   *
   * @param guard runs just before the target is replaced, and throws to spare it
   */
  public static void write(Path target, Content content, Runnable guard) {
    String mark = "-" + DigestUtils.md5Hex(String.valueOf(target.getFileName())).substring(0, 8);
    Staged file = Staged.of(target, content, mark);
    try {
      do {
        file.write();
        Interrupts.check();
        guard.run();
      } while (!file.present());
      file.rename();
      sweep(folderOf(target), mark);
    } catch (IOException e) {
      throw failed(target, e);
    } finally {
      file.discard();
    }
  }

  /**
   * Replaces one set of files in a folder with another. Writers take turns, and the old set goes
   * before the new one comes, so that not even a killed writer leaves a mixture.
   *
   * @param files renamed in the map's order. The first is written last, and so can describe the
   *     others.
   * @param outdated lists the files to delete, in order, or throws to spare them. It is asked once
   *     it is this writer's turn.
   */
  public static void replaceAll(
      Path folder, Map<Path, Content> files, Supplier<List<Path>> outdated, Workers workers) {
    List<Staged> staged = new ArrayList<>();
    files.forEach((file, content) -> staged.add(Staged.of(file, content, "")));
    try {
      do {
        workers.forEach(Math.max(0, staged.size() - 1), i -> staged.get(i + 1).write());
        staged.stream().limit(1).forEach(Staged::write);
      } while (!takeTurn(folder, staged, outdated));
    } catch (IOException e) {
      throw failed(folder, e);
    } finally {
      staged.forEach(Staged::discard);
    }
  }

  /** Returns false, with nothing changed, if a temporary file is gone. */
  private static boolean takeTurn(Path folder, List<Staged> staged, Supplier<List<Path>> outdated)
      throws IOException {
    try (FolderLock lock = isLocal(folder) ? FolderLock.acquire(folder) : null) {
      if (!staged.stream().allMatch(Staged::present)) {
        return false;
      }
      Runnable requireHeld = lock == null ? () -> {} : lock::requireHeld;
      List<Path> old = outdated.get();
      Interrupts.check();
      for (Path file : old) {
        requireHeld.run();
        Files.deleteIfExists(file);
      }
      for (Staged file : staged) {
        requireHeld.run();
        file.rename();
      }
      sweep(folder, "");
      return true;
    }
  }

  private static void sweep(Path folder, String mark) throws IOException {
    if (isLocal(folder)) {
      try (DirectoryStream<Path> left =
          Files.newDirectoryStream(folder, temporaryName("?".repeat(36), mark))) {
        left.forEach(file -> file.toFile().delete());
      }
    }
  }

  private static String temporaryName(Object uuid, String mark) {
    return ".iidcheck-" + uuid + mark + ".tmp";
  }

  private record Staged(Path target, Path temporary, Content content) {
    static Staged of(Path target, Content content, String mark) {
      // Not by process id, which containers and hosts that share a folder can have in common.
      Path folder =
          isLocal(target) ? folderOf(target) : Path.of(System.getProperty("java.io.tmpdir"));
      return new Staged(target, folder.resolve(temporaryName(UUID.randomUUID(), mark)), content);
    }

    void write() {
      try {
        Files.createDirectories(folderOf(target));
        discard();
        temporary.toFile().deleteOnExit();
        content.writeTo(temporary);
      } catch (IOException e) {
        throw failed(target, e);
      }
    }

    boolean present() {
      return Files.exists(temporary);
    }

    void rename() throws IOException {
      if (isLocal(target)) {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.copy(temporary, target, StandardCopyOption.REPLACE_EXISTING);
      }
    }

    void discard() {
      temporary.toFile().delete();
    }
  }

  private static UserError failed(Path target, IOException e) {
    Interrupts.check(e);
    String fix = UserError.isFullDisk(e) ? "Free some space or choose" : "Choose";
    return new UserError(
        Words.fill("Cannot write {}: {}. {} another place.", target, UserError.reason(e), fix), e);
  }
}
