package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.api.Test;

class SelectionTest {
  /** Several blocks of genes. Gene g has 100 g + j in sample j. */
  private static final GeneMatrix NUMBERED =
      GeneMatrix.of(new Matrix(1000, 100, IntStream.range(0, 100_000).asDoubleStream().toArray()));

  @Test
  void storedBlocksAndAViewGiveTheChosenValuesEvenThroughASecondChoice() {
    try (BlockMatrix stored = BlockMatrix.copyOf(NUMBERED, Workers.SERIAL)) {
      for (GeneMatrix x : List.of(stored, NUMBERED)) {
        GeneMatrix some = x.select(new int[] {999, 319, 320}, new int[] {7, 2, 3});

        assertArrayEquals(
            new double[] {99_907, 99_902, 99_903, 31_907, 31_902, 31_903, 32_007, 32_002, 32_003},
            some.toMatrix().values());
        assertArrayEquals(
            new double[] {32_002, 32_003, 99_902, 99_903},
            some.select(new int[] {2, 0}, new int[] {1, 2}).toMatrix().values());
      }
    }
  }

  @Test
  void aMatrixCanBeFilledWithItsOwnColumnsInAnotherOrder() {
    try (BlockMatrix stored = BlockMatrix.copyOf(NUMBERED, Workers.SERIAL)) {
      GeneMatrix mirrored =
          stored.select(Indices.upTo(1000), IntStream.range(0, 100).map(j -> 99 - j).toArray());

      stored.fill(
          Workers.SERIAL, (stripe, first, rows, values) -> mirrored.read(first, rows, values, 0));

      assertArrayEquals(
          IntStream.range(0, 100_000).mapToDouble(i -> i - i % 100 + 99 - i % 100).toArray(),
          stored.toMatrix().values());
    }
  }

  @Test
  void theRoomLeftInTheLastBlockIsNoGene() {
    try (BlockMatrix stored = BlockMatrix.copyOf(NUMBERED, Workers.SERIAL)) {
      assertThrows(
          IndexOutOfBoundsException.class,
          stored.select(new int[] {1000}, new int[] {0})::toMatrix);
    }
  }
}
