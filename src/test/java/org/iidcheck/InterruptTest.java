package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.iidcheck.testing.Checks;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Jvm;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An interrupt stops the library soon, with a CancellationException and the flag still set. */
class InterruptTest {
  @TempDir Path folder;

  private static void assertCancelledAtOnce(Runnable call) {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, call::run);
      assertTrue(Thread.currentThread().isInterrupted());
    } finally {
      Thread.interrupted();
    }
  }

  /** The call must be one that takes minutes if left alone. */
  private static void assertCancelledMidway(Runnable call) throws InterruptedException {
    AtomicReference<RuntimeException> thrown = new AtomicReference<>();
    AtomicBoolean flag = new AtomicBoolean();
    Thread caller =
        new Thread(
            () -> {
              try {
                call.run();
              } catch (RuntimeException e) {
                thrown.set(e);
                flag.set(Thread.currentThread().isInterrupted());
              }
            });
    caller.setDaemon(true);
    caller.start();
    caller.join(1500);
    caller.interrupt();
    caller.join(5000);
    assertFalse(caller.isAlive(), "still running");
    assertInstanceOf(CancellationException.class, thrown.get());
    assertTrue(flag.get());
  }

  @ParameterizedTest
  @CsvSource({"rotations,1", "rotations,2", "simulations,1", "simulations,2"})
  @Slow
  void aLongRunStops(String draws, String threads) throws InterruptedException {
    assertCancelledMidway(
        Checks.quick(2000, 100, 1).option(draws, "1000000").option("threads", threads)::run);
  }

  @Test
  void anInterruptedReadIsNotCalledADamagedFile() {
    assertCancelledAtOnce(IidCheck.ofFile(Path.of("src/test/resources/inputs/dense.h5ad"))::run);
  }

  @Test
  void anInterruptedWriteLeavesTheEarlierResults() {
    Checks.quick(50, 6, 1).option("group", "group").run().writeTo(folder);
    Map<String, String> before = Folders.content(folder);
    CheckResult later = Checks.quick(50, 6, 2).run();
    assertCancelledAtOnce(() -> later.writeTo(folder));
    assertEquals(before, Folders.content(folder));
  }

  /** Interrupts runs whose matrices are all in temporary files. */
  public static final class Spilling {
    private Spilling() {}

    public static void main(String[] args) throws InterruptedException {
      IidCheck check = Checks.quick(20_000, 100, 1).option("rotations", "1000000");
      assertCancelledAtOnce(check::run);
      assertCancelledMidway(check::run);
    }
  }

  @Test
  void anInterruptIsNotBlamedOnTheTemporaryFolderWhichIsLeftEmpty() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Tools.output(
        folder,
        Jvm.command(
            List.of("-Diidcheck.matrixHeap=0", "-Djava.io.tmpdir=" + temporary), Spilling.class));
    assertEquals(Map.of(), Folders.content(temporary));
  }
}
