package org.iidcheck.internal.input.cells;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.api.Test;

class TotalsTest {
  @Test
  void sumsThatAreMadeSomeGenesAtATimeAreTheSame() {
    // Cell j has j + 1 counts of gene 0, ten times as many of gene 2, and 1 of gene 4.
    int[] genes = {0, 2, 4};
    CellMatrix.Values byCell =
        (entries, workers) ->
            IntStream.range(0, 4)
                .forEach(
                    cell ->
                        entries.add(
                            false, cell, genes, new double[] {cell + 1, 10 * (cell + 1), 1}, 0, 3));
    CellMatrix.Values byGene =
        (entries, workers) -> {
          entries.add(true, 0, Indices.upTo(4), new double[] {1, 2, 3, 4}, 0, 4);
          entries.add(true, 2, Indices.upTo(4), new double[] {10, 20, 30, 40}, 0, 4);
          entries.add(true, 4, Indices.upTo(4), new double[] {1, 1, 1, 1}, 0, 4);
        };
    for (CellMatrix.Values values : List.of(byCell, byGene)) {
      CellMatrix cells =
          new CellMatrix(
              Scenario.names("g", 5),
              null,
              Indices.upTo(5),
              Scenario.names("c", 4),
              null,
              values,
              "");
      for (int atOnce = 1; atOnce <= 6; atOnce++) {
        try (RawMatrix sums =
            new Totals(new int[] {1, -1, 0, 1}, 2, atOnce, value -> value)
                .sum(
                    new Source(Path.of("x"), "x", null, null, ""),
                    cells,
                    List.of("a", "b"),
                    Workers.SERIAL)) {
          assertArrayEquals(
              new double[] {3, 5, 0, 0, 30, 50, 0, 0, 1, 2}, sums.toMatrix().values());
        }
      }
    }
  }
}
