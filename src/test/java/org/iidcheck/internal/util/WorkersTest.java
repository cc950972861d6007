package org.iidcheck.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anInterruptReachesHelpersInTheMiddleOfATaskAndLeavesThemFitForMore() {
    Thread caller = Thread.currentThread();
    Phaser started = new Phaser(3);
    AtomicInteger stopped = new AtomicInteger();
    try (Workers workers = new Workers(3, Progress.NONE)) {
      assertThrows(
          CancellationException.class,
          () ->
              workers.forEach(
                  1000,
                  task -> {
                    started.arriveAndAwaitAdvance();
                    if (Thread.currentThread().equals(caller)) {
                      caller.interrupt();
                    }
                    try {
                      while (true) {
                        Workers.SERIAL.forEach(1, inner -> Thread.onSpinWait());
                      }
                    } finally {
                      stopped.incrementAndGet();
                    }
                  }));
      assertEquals(3, stopped.get());
      assertTrue(Thread.interrupted());
      workers.forEach(
          3,
          task -> {
            started.arriveAndAwaitAdvance();
            stopped.incrementAndGet();
          });
      assertEquals(6, stopped.get());
    }
  }
}
