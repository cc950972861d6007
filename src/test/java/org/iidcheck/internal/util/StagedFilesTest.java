package org.iidcheck.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Folders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class StagedFilesTest {
  @TempDir Path folder;

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  private void replace(StagedFiles.Content content) {
    StagedFiles.replaceAll(
        folder,
        Map.of(folder.resolve("new"), content),
        () -> List.of(folder.resolve("old")),
        Workers.SERIAL);
  }

  @ParameterizedTest
  @CsvSource({
    "No space left on device,true",
    "Disk quota exceeded,true",
    "Input/output error,false",
    "Read-only file system,false"
  })
  void onlyAFullDiskCallsForFreeingSpace(String reason, boolean full) {
    Data.write(folder, "old", "kept");
    UserError error =
        assertThrows(
            UserError.class,
            () ->
                replace(
                    path -> {
                      Files.writeString(path, "half");
                      throw new IOException(reason);
                    }));
    assertTrue(error.toString().contains(reason));
    assertEquals(full, error.toString().contains("Free some space"));
    assertEquals(Set.of("old"), Folders.content(folder).keySet());
  }

  @Test
  void aChannelClosedByAnInterruptCancelsTheWrite() {
    StagedFiles.Content content =
        path -> {
          try (FileChannel file =
              FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Thread.currentThread().interrupt();
            file.write(ByteBuffer.allocate(1));
          }
        };
    assertThrows(
        CancellationException.class,
        () -> StagedFiles.write(folder.resolve("new"), content, () -> {}));
    assertTrue(Thread.interrupted());
    assertEquals(Map.of(), Folders.content(folder));
  }

  @Test
  void aWriterChangesNothingUntilItsTurn() throws IOException {
    Path old = Data.write(folder, "old", "kept");
    CompletableFuture<Void> second;
    try (FolderLock first = FolderLock.acquire(folder)) {
      second = CompletableFuture.runAsync(() -> replace(path -> Files.writeString(path, "x")));
      assertThrows(TimeoutException.class, () -> second.get(300, TimeUnit.MILLISECONDS));
      assertTrue(Files.exists(old));
      assertFalse(Files.exists(folder.resolve("new")));
      first.requireHeld();
    }
    second.join();
    assertEquals(Set.of("new"), Folders.content(folder).keySet());
  }

  @Test
  void waitingForATurnCanBeInterrupted() throws IOException {
    try (FolderLock first = FolderLock.acquire(folder)) {
      Thread.currentThread().interrupt();
      assertThrows(CancellationException.class, () -> FolderLock.acquire(folder));
      first.requireHeld();
    }
  }

  @Test
  void anAbandonedLockIsTakenOverAndItsHolderStopped() throws IOException {
    FolderLock stalled = FolderLock.acquire(folder);
    try (FolderLock next = FolderLock.acquire(folder, Duration.ofMillis(50))) {
      assertThrows(UserError.class, stalled::requireHeld);
      stalled.close();
      next.requireHeld();
    }
    // As left by a writer that was killed before it put its token in.
    Files.createDirectory(folder.resolve(FolderLock.NAME));
    FolderLock.acquire(folder, Duration.ofMillis(50)).close();
    assertEquals(Map.of(), Folders.content(folder));
  }

  @Test
  void aUsersFileInTheLocksPlaceIsSpared() throws IOException {
    Path lock = folder.resolve(FolderLock.NAME);
    Path inside = Data.write(Files.createDirectory(lock), "notes", "mine");
    assertThrows(UserError.class, () -> FolderLock.acquire(folder, Duration.ZERO));
    Files.delete(inside);
    Files.delete(lock);
    Files.writeString(lock, "mine");
    assertThrows(UserError.class, () -> FolderLock.acquire(folder, Duration.ZERO));
    assertEquals("mine", Files.readString(lock));
  }

  @Test
  void aWriterWhoseFileWasTakenForAbandonedWritesItAgain() throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    Path target = folder.resolve("new");
    StagedFiles.Content rival = path -> Files.writeString(path, "rival");
    replace(
        path -> {
          Files.writeString(path, "ours");
          if (attempts.incrementAndGet() == 1) {
            replace(rival);
          }
        });
    StagedFiles.write(
        target,
        path -> {
          Files.copy(target, path);
          if (attempts.incrementAndGet() == 3) {
            StagedFiles.write(target, own -> Files.copy(target, own), () -> {});
          }
        },
        () -> {});
    assertEquals(List.of(4, "ours"), List.of(attempts.get(), Files.readString(target)));
    assertEquals(Set.of("new"), Folders.content(folder).keySet());
  }
}
