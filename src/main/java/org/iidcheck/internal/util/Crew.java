package org.iidcheck.internal.util;

import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The threads of one {@link Workers} call: the caller, and its helpers. */
final class Crew {
  /**
   * To wake a sleeping thread takes about this long, and an eigen-decomposition hands over
   * thousands of times.
   */
  private static final long LINGER_NANOS = 100_000;

  private final int count;
  private final Supplier<IntConsumer> perThread;
  private final AtomicInteger next = new AtomicInteger();

  private final Set<Thread> helping = ConcurrentHashMap.newKeySet();
  private final TreeMap<Integer, Throwable> failures = new TreeMap<>();
  private boolean finished;

  Crew(int count, Supplier<IntConsumer> perThread) {
    this.count = count;
    this.perThread = perThread;
  }

  void addHelper(Executor pool) {
    pool.execute(this::help);
  }

  /** Stays awake for a moment, in case the wait is short. */
  @SuppressWarnings("ThreadPriorityCheck") // The yield only lets a compiler thread have the core.
  static void linger(BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean() && System.nanoTime() - start < LINGER_NANOS) {
      Thread.yield();
    }
  }

  /** Joins in, and returns or throws only once no task is running. */
  void finish() {
    drain();
    linger(helping::isEmpty);
    awaitHelpers();
    // The lowest failing task always ran, so the message is the same at any thread count.
    Throwable first = failures.isEmpty() ? null : failures.firstEntry().getValue();
    if (first instanceof Error error) {
      throw error;
    }
    Interrupts.check(first);
    if (first != null) {
      throw (RuntimeException) first;
    }
  }

  private void help() {
    synchronized (this) {
      if (finished) {
        return;
      }
      helping.add(Thread.currentThread());
    }
    try {
      drain();
    } finally {
      synchronized (this) {
        helping.remove(Thread.currentThread());
        notifyAll();
      }
    }
  }

  private void drain() {
    int index = next.getAndIncrement();
    if (index >= count) {
      return;
    }
    try {
      for (IntConsumer task = perThread.get(); index < count; index = next.getAndIncrement()) {
        Interrupts.check();
        task.accept(index);
      }
    } catch (RuntimeException | Error e) {
      next.set(count);
      synchronized (this) {
        failures.put(index, e);
      }
    }
  }

  /** A helper that has not begun is not waited for. */
  private synchronized void awaitHelpers() {
    finished = true;
    boolean interrupted = false;
    while (!helping.isEmpty()) {
      try {
        // Timed, since an untimed wait was seen to go on after the last helper had left.
        wait(100);
      } catch (InterruptedException e) {
        // So that a helper in a long task stops at that task's own checks.
        interrupted = true;
        next.set(count);
        helping.forEach(Thread::interrupt);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
