package org.iidcheck.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads a file in pieces, which are decoded in parallel and used in the file's order. */
public final class Conveyor {
  /** The buffers of one piece. They serve piece after piece. */
  public interface Load {
    /** Takes the next piece; false if there is none. One load does so at a time. */
    boolean fetch();

    /** The work that any thread may do. */
    void decode();

    /** Hands the piece on. One load does so at a time, in the order of fetching. */
    void deliver();
  }

  private final List<Load> loads = new ArrayList<>();
  private int filled;

  private Conveyor() {}

  /** Each thread gets {@code perThread} pieces to decode between two waits for the others. */
  public static void run(Workers workers, int perThread, Supplier<Load> newLoad) {
    int size = workers.threads() == 1 ? 1 : perThread * Math.min(workers.threads(), 6);
    Conveyor decoding = new Conveyor();
    Conveyor other = new Conveyor();
    decoding.turnOver(1, newLoad);
    while (decoding.filled > 0 || other.filled > 0) {
      Conveyor now = decoding;
      Conveyor before = other;
      // One thread delivers the last batch and fetches the next, while the others decode this one.
      workers.forEach(
          1 + now.filled,
          task -> {
            if (task == 0) {
              before.turnOver(size, newLoad);
            } else {
              now.loads.get(task - 1).decode();
            }
          });
      decoding = before;
      other = now;
    }
  }

  private void turnOver(int size, Supplier<Load> newLoad) {
    loads.subList(0, filled).forEach(Load::deliver);
    for (filled = 0; filled < size; filled++) {
      if (filled == loads.size()) {
        loads.add(newLoad.get());
      }
      if (!loads.get(filled).fetch()) {
        return;
      }
    }
  }
}
