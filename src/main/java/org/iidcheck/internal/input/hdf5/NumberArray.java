package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.FixedPoint;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A one-dimensional dataset of numbers, which may be far larger than memory. */
public final class NumberArray {
  /** Every thread would unpack a longer chunk again for each stretch, so they share one copy. */
  private static final int LONGEST_OWN_CHUNK = 1 << 20;

  private static final int USUAL_STRETCH = 1 << 18;

  /** Reads {@code count} numbers from {@code first} on. */
  public interface Reader {
    void read(long first, int count, double[] into);

    /** For a dataset of whole numbers. */
    default void read(long first, int count, int[] into) {
      double[] numbers = new double[count];
      read(first, count, numbers);
      for (int i = 0; i < count; i++) {
        into[i] = (int) numbers[i];
      }
    }
  }

  private final Dataset dataset;
  private final int chunk;
  private final @Nullable ChunkIndex index;
  private final Reader shared;

  public NumberArray(Dataset dataset) {
    this.dataset = dataset;
    this.chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
    this.index = ChunkReader.reads(dataset) ? ChunkIndex.of(dataset) : null;
    this.shared = index == null ? this::readThroughJhdf : new ChunkReader(dataset, index);
  }

  private void readThroughJhdf(long first, int count, double[] into) {
    double[] slice = numbers(dataset.getData(new long[] {first}, new int[] {count}));
    System.arraycopy(slice, 0, into, 0, count);
  }

  public long size() {
    return dataset.getSize();
  }

  public boolean whole() {
    return dataset.getDataType() instanceof FixedPoint;
  }

  /** How many numbers to read at a time, so that no chunk is unpacked twice. */
  public int stretch() {
    return chunk > LONGEST_OWN_CHUNK
        ? LONGEST_OWN_CHUNK
        : (USUAL_STRETCH + chunk - 1) / chunk * chunk;
  }

  /** Threads that each have their own read in parallel. */
  public Reader reader() {
    return index == null || chunk > LONGEST_OWN_CHUNK ? shared : new ChunkReader(dataset, index);
  }

  public double[] all() {
    double[] numbers = new double[Math.toIntExact(size())];
    shared.read(0, numbers.length, numbers);
    return numbers;
  }

  /** The numbers of any array that jhdf gives. */
  public static double[] numbers(Object array) {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    double[] numbers = new double[Array.getLength(array)];
    if (array instanceof float[] floats) {
      Arrays.setAll(numbers, i -> floats[i]);
    } else if (array instanceof int[] integers) {
      Arrays.setAll(numbers, i -> integers[i]);
    } else if (array instanceof byte[] bytes) {
      Arrays.setAll(numbers, i -> bytes[i]);
    } else if (array instanceof short[] shorts) {
      Arrays.setAll(numbers, i -> shorts[i]);
    } else {
      Arrays.setAll(numbers, i -> ((Number) Array.get(array, i)).doubleValue());
    }
    return numbers;
  }
}
