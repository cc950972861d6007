package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.message.DataLayoutMessage;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where the chunks of a long array lie in the file, and how they are packed. jhdf maps and copies
 * each chunk that it reads, which takes several times as long as the sums do.
 *
 * @param length the numbers in a chunk
 * @param filters the ids of those that were applied, in turn
 */
record ChunkIndex(int length, List<Integer> filters, IntFunction<ChunkIndex.Place> places) {
  static final int DEFLATE = 1;
  static final int SHUFFLE = 2;

  /** An array that is stored in one piece is read in pieces of this length. */
  private static final int PIECE = 1 << 16;

  /** {@code skipped} marks the filters that this chunk did not pass. */
  record Place(long address, int bytes, BitSet skipped) {}

  /** Null for the layouts and filters that are left to jhdf. */
  static @Nullable ChunkIndex of(Dataset dataset) {
    if (dataset instanceof ContiguousDataset whole && !whole.isEmpty()) {
      return new ChunkIndex(PIECE, List.of(), index -> piece(whole, (long) index * PIECE));
    }
    return dataset instanceof ChunkedDatasetV3 chunked ? of(chunked) : null;
  }

  private static Place piece(ContiguousDataset whole, long first) {
    int width = whole.getDataType().getSize();
    int count = (int) Math.min(PIECE, whole.getSize() - first);
    return new Place(whole.getDataAddress() + first * width, count * width, new BitSet());
  }

  private static @Nullable ChunkIndex of(ChunkedDatasetV3 dataset) {
    List<Integer> filters =
        dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    long tree =
        dataset
            .getHeader()
            .getMessageOfType(DataLayoutMessage.ChunkedDataLayoutMessage.class)
            .getBTreeAddress();
    if (tree < 0
        || !List.of(List.of(), List.of(DEFLATE), List.of(SHUFFLE), List.of(SHUFFLE, DEFLATE))
            .contains(filters)) {
      return null;
    }
    int length = dataset.getChunkDimensions()[0];
    List<Place> places =
        BTreeV1.createDataBTree(dataset.getHdfFile().getHdfBackingStorage(), tree, 1)
            .getChunks()
            .stream()
            .sorted(Comparator.comparingLong(chunk -> chunk.getChunkOffset()[0]))
            .map(chunk -> new Place(chunk.getAddress(), chunk.getSize(), chunk.getFilterMask()))
            .toList();
    boolean allWritten = places.size() == (dataset.getSize() + length - 1) / length;
    return allWritten ? new ChunkIndex(length, filters, places::get) : null;
  }

  boolean passed(int filter, Place place) {
    return filters.contains(filter) && !place.skipped().get(filters.indexOf(filter));
  }
}
