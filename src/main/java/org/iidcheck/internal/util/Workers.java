package org.iidcheck.internal.util;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a fixed number of threads. Callers cut their work by the data's size and
 * never by the thread count, which is what keeps results independent of it.
 *
 * <p>Interrupting the caller stops the tasks, as {@link Interrupts} describes.
 */
public final class Workers implements AutoCloseable {
  public static final Workers SERIAL = new Workers(1, Progress.NONE);

  private final int threads;
  private final Progress progress;
  private final @Nullable ExecutorService pool;

  public Workers(int threads, Progress progress) {
    this.threads = threads;
    this.progress = progress;
    this.pool = threads > 1 ? pool(threads - 1) : null;
  }

  private static ExecutorService pool(int size) {
    BlockingQueue<Runnable> queue =
        new LinkedBlockingQueue<>() {
          private static final long serialVersionUID = 1;

          @Override
          public Runnable take() throws InterruptedException {
            Crew.linger(() -> !isEmpty());
            return super.take();
          }
        };
    return new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, queue, Workers::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "iidcheck-worker");
    thread.setDaemon(true);
    return thread;
  }

  public int threads() {
    return threads;
  }

  public Progress progress() {
    return progress;
  }

  /** Runs tasks 0 to {@code count} - 1. A task must not call these workers again. */
  public void forEach(int count, IntConsumer task) {
    forEach(count, () -> task);
  }

  /** As above, with each thread running a task object of its own, which can hold scratch space. */
  public void forEach(int count, Supplier<IntConsumer> perThread) {
    run(threads, count, perThread);
  }

  private void run(int size, int count, Supplier<IntConsumer> perThread) {
    Crew crew = new Crew(count, perThread);
    for (int i = 1; pool != null && i < Math.min(size, count); i++) {
      crew.addHelper(pool);
    }
    crew.finish();
  }

  /** Returns an action to run after each of a task's {@code total} parts. */
  public Runnable ticker(String task, long total) {
    AtomicLong done = new AtomicLong();
    progress.advance(task, 0, total);
    return () -> progress.advance(task, done.incrementAndGet(), total);
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  /** Runs a stage, and reports how long it took. */
  public <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      Interrupts.check();
      T result = work.get();
      progress.timed(stage, (System.nanoTime() - start) / 1e9);
      return result;
    } catch (RuntimeException e) {
      Interrupts.check(e);
      throw e;
    }
  }

  /** Runs the tasks on no more threads than have room for {@code bytes} of scratch space each. */
  public void forEachWithin(long bytes, int count, Supplier<IntConsumer> perThread) {
    long room = Runtime.getRuntime().maxMemory() / 4 / bytes;
    run((int) Math.max(1, Math.min(threads, room)), count, perThread);
  }

  /** Runs tasks that are too small to hand out one by one. */
  public void forEachInBatches(int count, int batch, IntConsumer task) {
    forEach(
        (count + batch - 1) / batch,
        first -> {
          for (int i = first * batch; i < Math.min(count, (first + 1) * batch); i++) {
            task.accept(i);
          }
        });
  }
}
