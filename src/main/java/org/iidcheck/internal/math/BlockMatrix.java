package org.iidcheck.internal.math;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that can change. All such matrices share a fixed part of the heap; blocks beyond it go
 * to a temporary file. Where a block lives never changes a result.
 */
public final class BlockMatrix implements GeneMatrix {
  /** Works on one block. The blocks of one stripe come in order, on one thread. */
  public interface StripeAction {
    void accept(int stripe, int firstGene, int rows, double[] values);
  }

  /** The most stripes a pass has. Sums kept per stripe add up the same at any thread count. */
  private static final int STRIPES = 64;

  /** Making a change again this often is cheaper than writing it to the file. */
  private static final int MOST_OWED = 2;

  private static final long HEAP =
      Long.getLong("iidcheck.matrixHeap", Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 3));

  private static final AtomicLong HEAP_LEFT = new AtomicLong(HEAP);

  /** Takes back the share of a matrix that a failure or an interrupt left unclosed. */
  private static final Cleaner CLEANER = Cleaner.create();

  /** Stands for a block until its first use, so that all threads share the cost of fresh memory. */
  private static final double[] UNTOUCHED = {};

  private final int samples;
  private final int blockRows;

  /** The leading blocks. Later ones are in the file. */
  private final List<double[]> inHeap = new ArrayList<>();

  private final AtomicLong heapTaken = new AtomicLong();

  /** Changes that the file's blocks still lack, and get whenever they are read. */
  private final List<BlockAction> owed = new ArrayList<>();

  private @Nullable FileChannel file;
  private int genes;

  /** An empty matrix, to be grown with {@link #append}. */
  public BlockMatrix(int samples) {
    this.samples = samples;
    this.blockRows = GeneMatrix.blockRows(samples);
    AtomicLong taken = heapTaken;
    CLEANER.register(this, () -> giveBack(taken));
  }

  /** Whether so much of their part of the heap is free that a matrix may be kept for later. */
  public static boolean roomToSpare() {
    return HEAP_LEFT.get() > HEAP / 3;
  }

  private static void giveBack(AtomicLong taken) {
    HEAP_LEFT.addAndGet(taken.getAndSet(0));
  }

  /** A matrix whose values are undefined until {@link #fill} has run. */
  public BlockMatrix(int genes, int samples) {
    this(samples);
    growTo(genes);
  }

  public static BlockMatrix copyOf(GeneMatrix source, Workers workers) {
    BlockMatrix copy = new BlockMatrix(source.genes(), source.samples());
    copy.fill(workers, (stripe, first, rows, values) -> source.read(first, rows, values, 0));
    return copy;
  }

  @Override
  public int genes() {
    return genes;
  }

  @Override
  public int samples() {
    return samples;
  }

  private long bytes(int rows) {
    return (long) rows * samples * Double.BYTES;
  }

  private int genesInHeap() {
    return inHeap.size() * blockRows;
  }

  private void growTo(int count) {
    while (file == null && genesInHeap() < count) {
      if (HEAP_LEFT.addAndGet(-bytes(blockRows)) >= 0) {
        heapTaken.addAndGet(bytes(blockRows));
        inHeap.add(UNTOUCHED);
      } else {
        HEAP_LEFT.addAndGet(bytes(blockRows));
        file = openTemporary();
      }
    }
    genes = count;
  }

  private double[] block(int index) {
    if (inHeap.get(index).length == 0) {
      inHeap.set(index, new double[blockRows * samples]);
    }
    return inHeap.get(index);
  }

  private static FileChannel openTemporary() {
    try {
      return SpillFiles.take();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private static UserError failed(IOException e) {
    Interrupts.check(e);
    String failed = "The matrix does not fit in memory, and its temporary file in {} failed: {}.";
    String fix =
        UserError.isFullDisk(e) ? "a folder with room for 24 bytes per value" : "another folder";
    String message = Words.fill(failed, System.getProperty("java.io.tmpdir"), UserError.reason(e));
    return new UserError(message + " Set TMPDIR to " + fix + ".", e);
  }

  /** Adds the first {@code rows} rows of {@code values} as new genes. Not thread-safe. */
  public void append(double[] values, int rows) {
    Interrupts.check();
    int first = genes;
    growTo(genes + rows);
    int kept = Math.max(0, Math.min(rows, genesInHeap() - first));
    for (int row = 0, gene = first; row < kept; row++, gene++) {
      double[] block = block(gene / blockRows);
      System.arraycopy(values, row * samples, block, gene % blockRows * samples, samples);
    }
    if (kept < rows) {
      double[] rest =
          kept == 0 ? values : Arrays.copyOfRange(values, kept * samples, rows * samples);
      store(first + kept, rows - kept, rest);
    }
  }

  private void store(int firstGene, int rows, double[] values) {
    try {
      DoubleFile.write(
          Objects.requireNonNull(file), bytes(firstGene - genesInHeap()), values, rows * samples);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  @Override
  public void read(int firstGene, int count, double[] into, int at) {
    Objects.checkFromIndexSize(firstGene, count, genes);
    int done = 0;
    while (done < count && firstGene + done < genesInHeap()) {
      int offset = (firstGene + done) % blockRows;
      int part = Math.min(count - done, blockRows - offset);
      double[] block = inHeap.get((firstGene + done) / blockRows);
      System.arraycopy(block, offset * samples, into, at + done * samples, part * samples);
      done += part;
    }
    if (done < count) {
      GeneMatrix stored = new View(genes, samples, this::load);
      for (BlockAction change : owed) {
        stored = stored.map(change);
      }
      stored.read(firstGene + done, count - done, into, at + done * samples);
    }
  }

  private void load(int firstGene, int rows, double[] into, int at) {
    try {
      DoubleFile.read(
          Objects.requireNonNull(file), bytes(firstGene - genesInHeap()), into, at, rows * samples);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  /** Without copying, if every block is in the heap. */
  @Override
  public void scan(Workers workers, BlockAction action) {
    if (file != null) {
      GeneMatrix.super.scan(workers, action);
    } else {
      workers.forEach(
          blocks(), block -> action.accept(block * blockRows, rowsOf(block), inHeap.get(block)));
    }
  }

  public int stripes() {
    return Math.min(STRIPES, blocks());
  }

  /** Lets the action change every block in place. */
  public void update(Workers workers, StripeAction action) {
    pass(workers, reading(action), true);
  }

  /**
   * The same for a change to each gene by itself, which {@code again} makes without any other
   * effect. That spares most writing to the file.
   */
  public void update(Workers workers, StripeAction action, BlockAction again) {
    boolean store = owed.size() == MOST_OWED;
    pass(workers, reading(action), store);
    if (!store) {
      owed.add(again);
    }
  }

  private StripeAction reading(StripeAction action) {
    return (stripe, first, rows, values) -> {
      if (first >= genesInHeap()) {
        read(first, rows, values, 0);
      }
      action.accept(stripe, first, rows, values);
    };
  }

  /** Lets the action overwrite every block. */
  public void fill(Workers workers, StripeAction action) {
    pass(workers, action, true);
  }

  /** A pass that fails leaves values of no use, so their memory and file go at once. */
  private void pass(Workers workers, StripeAction action, boolean store) {
    try {
      workers.forEach(
          stripes(),
          () -> {
            double[] buffer = new double[file == null ? 0 : blockRows * samples];
            return stripe -> passOver(stripe, action, store, buffer);
          });
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    if (store) {
      owed.clear();
    }
  }

  private void passOver(int stripe, StripeAction action, boolean store, double[] buffer) {
    int end = (int) (blocks() * (stripe + 1L) / stripes());
    for (int block = (int) ((long) blocks() * stripe / stripes()); block < end; block++) {
      Interrupts.check();
      boolean inFile = block >= inHeap.size();
      action.accept(stripe, block * blockRows, rowsOf(block), inFile ? buffer : block(block));
      if (inFile && store) {
        store(block * blockRows, rowsOf(block), buffer);
      }
    }
  }

  @Override
  public void close() {
    giveBack(heapTaken);
    inHeap.clear();
    genes = 0;
    FileChannel own = file;
    file = null;
    if (own != null) {
      try {
        SpillFiles.giveBack(own);
      } catch (IOException e) {
        throw failed(e);
      }
    }
  }
}
