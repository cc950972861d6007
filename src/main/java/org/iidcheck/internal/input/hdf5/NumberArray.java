package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.Supplier;

/** A one-dimensional dataset of numbers, which may be far larger than memory. */
public final class NumberArray {
  /** Every thread would unpack a longer chunk again for each stretch, so they share one copy. */
  private static final int LONGEST_OWN_CHUNK = 1 << 20;

  private static final int USUAL_STRETCH = 1 << 18;

  /** Reads {@code count} numbers from {@code first} on. */
  public interface Reader {
    void read(long first, int count, double[] into);

    /** For a dataset of whole numbers. */
    void read(long first, int count, int[] into);
  }

  private final Dataset dataset;
  private final Supplier<Reader> readers;
  private final int chunk;

  public NumberArray(Hdf5File file, Dataset dataset) {
    this.dataset = dataset;
    this.chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
    DataType type = dataset.getDataType();
    ChunkIndex index =
        dataset.getDimensionsAsLong().length == 1 && ChunkReader.reads(type)
            ? ChunkIndex.of(dataset).orElse(null)
            : null;
    Reader shared = index == null ? new Sliced() : new ChunkReader(file.channel(), index, type);
    this.readers =
        () ->
            index == null || chunk > LONGEST_OWN_CHUNK
                ? shared
                : new ChunkReader(file.channel(), index, type);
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
    return readers.get();
  }

  public double[] all() {
    double[] numbers = new double[Math.toIntExact(size())];
    if (numbers.length > 0) {
      reader().read(0, numbers.length, numbers);
    }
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

  /** Through jhdf. */
  private final class Sliced implements Reader {
    private double[] slice(long first, int count) {
      return numbers(dataset.getData(new long[] {first}, new int[] {count}));
    }

    @Override
    public void read(long first, int count, double[] into) {
      System.arraycopy(slice(first, count), 0, into, 0, count);
    }

    @Override
    public void read(long first, int count, int[] into) {
      double[] numbers = slice(first, count);
      for (int i = 0; i < count; i++) {
        into[i] = (int) numbers[i];
      }
    }
  }
}
