package org.iidcheck.internal.util;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets one writer at a time into a folder, across threads, processes and hosts. It rests on making
 * a subfolder, which is atomic everywhere, whereas cluster file systems often have no file locks or
 * keep them to one host.
 *
 * <p>The holder is the writer whose token is alone in that subfolder. Each token has a name of its
 * own, so that clearing a dead writer's can never remove a later one's.
 */
final class FolderLock implements AutoCloseable {
  static final String NAME = ".iidcheck.lock";

  /** A lock is held for a few renames, so one that stays this long was left by a killed writer. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final String TOKEN = "writer-";

  private final Path folder;
  private final Path lock;
  private final Path token;

  private FolderLock(Path folder) {
    this.folder = folder;
    this.lock = folder.resolve(NAME);
    this.token = lock.resolve(TOKEN + UUID.randomUUID());
  }

  static FolderLock acquire(Path folder) throws IOException {
    return acquire(folder, PATIENCE);
  }

  static FolderLock acquire(Path folder, Duration patience) throws IOException {
    FolderLock lock = new FolderLock(folder);
    Set<Path> watched = Set.of();
    // By our own clock, since another host's file times may be far off.
    long since = System.nanoTime();
    while (!lock.tryAcquire()) {
      Set<Path> holders = lock.tokens();
      if (!holders.equals(watched)) {
        watched = holders;
        since = System.nanoTime();
      } else if (System.nanoTime() - since > patience.toNanos()) {
        lock.clear(holders);
        since = System.nanoTime();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
      Interrupts.check();
    }
    return lock;
  }

  private boolean tryAcquire() throws IOException {
    try {
      Files.createDirectory(lock);
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
    boolean held = false;
    try {
      Files.createFile(token);
      held = tokens().equals(Set.of(token));
      return held;
    } catch (NoSuchFileException clearedMeanwhile) {
      return false;
    } finally {
      if (!held) {
        close();
      }
    }
  }

  private Set<Path> tokens() {
    Set<Path> tokens = new HashSet<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(lock, TOKEN + "*")) {
      entries.forEach(tokens::add);
      return tokens;
    } catch (IOException | DirectoryIteratorException e) {
      if (e instanceof NotDirectoryException) {
        throw inTheWay(e);
      }
      // It was just released, which NFS reports in several ways.
      return Set.of();
    }
  }

  private void clear(Set<Path> abandoned) {
    try {
      for (Path dead : abandoned) {
        Files.deleteIfExists(dead);
      }
      Files.deleteIfExists(lock);
    } catch (IOException e) {
      // Another waiter may have cleared it first, and taken it.
      if (!(e instanceof DirectoryNotEmptyException) || tokens().isEmpty()) {
        throw inTheWay(e);
      }
    }
  }

  private UserError inTheWay(Exception cause) {
    String message = "Cannot write to {}: {} is in the way. Remove it, or choose another folder.";
    return new UserError(Words.fill(message, folder, lock), cause);
  }

  /** Stops a writer that stalled for so long that another took it for dead. */
  void requireHeld() {
    if (!Files.exists(token)) {
      throw UserError.of(
          "Another run took over {} while this one was writing. Give each run a folder of its own.",
          folder);
    }
  }

  @Override
  public void close() {
    // A lock that cannot be removed now is cleared by the next writer.
    token.toFile().delete();
    lock.toFile().delete();
  }
}
