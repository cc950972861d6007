package org.iidcheck.internal.util;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The threads of one {@link Workers} call: the caller, and its helpers. */
final class Crew {
  private final int count;
  private final Supplier<IntConsumer> perThread;
  private final AtomicInteger next = new AtomicInteger();
  private final List<CompletableFuture<Void>> helpers = new ArrayList<>();
  private final Set<Thread> helping = new HashSet<>();
  private final TreeMap<Integer, Throwable> failures = new TreeMap<>();

  Crew(int count, Supplier<IntConsumer> perThread) {
    this.count = count;
    this.perThread = perThread;
  }

  void addHelper(Executor pool) {
    helpers.add(CompletableFuture.runAsync(this::help, pool));
  }

  /** Joins in, and returns or throws only once no task is running. */
  void finish() {
    drain();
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
      helping.add(Thread.currentThread());
    }
    try {
      drain();
    } finally {
      synchronized (this) {
        helping.remove(Thread.currentThread());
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

  private void awaitHelpers() {
    try {
      for (CompletableFuture<Void> helper : helpers) {
        helper.get();
      }
    } catch (InterruptedException e) {
      interruptHelpers();
      helpers.forEach(CompletableFuture::join);
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** So that a helper in a long task stops at that task's own checks. */
  private synchronized void interruptHelpers() {
    next.set(count);
    helping.forEach(Thread::interrupt);
  }
}
