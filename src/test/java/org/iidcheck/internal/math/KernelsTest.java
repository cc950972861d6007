package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.testing.Data;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sets of kernels against plain definitions, on sizes around every vector and panel edge. */
class KernelsTest {
  static Stream<Kernels> kernels() {
    return Stream.concat(Stream.of(new PlainKernels()), KernelChoice.vector().stream());
  }

  static double[] random(int length, long seed) {
    return Data.random(seed).doubles(length, -1, 1).toArray();
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void vectorOperations(Kernels kernels) {
    for (int n = 0; n < 70; n++) {
      int length = n;
      double[] x = random(2 * n + 3, n);
      assertEquals(
          IntStream.range(0, n).mapToDouble(i -> x[1 + i] * x[2 + length + i]).sum(),
          kernels.dot(x, 1, x, 2 + n, n),
          1e-13);
      double[] added = x.clone();
      for (int i = 0; i < n; i++) {
        added[1 + i] += 0.3 * x[2 + n + i];
      }
      double[] y = x.clone();
      kernels.addScaled(y, 1, 0.3, x, 2 + n, n);
      assertArrayEquals(added, y, 1e-15);
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void rowOperations(Kernels kernels) {
    for (int n = 2; n < 50; n++) {
      int width = n;
      double[] x = random(3 * n, n);
      double[] shift = random(n, 100 + n);
      double[] scale = random(n, 200 + n);
      ResidualSpace space =
          new ResidualSpace(IntStream.range(0, n).map(j -> j > width / 3 ? 1 : 0).toArray());
      double[][] rows = new double[3][];
      Arrays.setAll(
          rows,
          row ->
              space.residuals(
                  IntStream.range(0, width)
                      .mapToDouble(j -> (x[row * width + j] - shift[j]) * scale[j])
                      .toArray()));
      RowScaling scaling = RowScaling.of(shift, scale, space.cells().bounds());
      kernels.measureRows(x, 0, 3, scaling);
      assertArrayEquals(
          Arrays.stream(rows)
              .mapToDouble(row -> Arrays.stream(row).map(value -> value * value).sum())
              .toArray(),
          Arrays.copyOf(scaling.squares(), 3),
          1e-13);
      double[] sums = new double[n];
      double[] squares = new double[n];
      Arrays.setAll(scaling.factors(), row -> row + 1);
      kernels.changeRows(x, 0, 3, scaling, sums, squares);
      for (int j = 0; j < n; j++) {
        for (int row = 0; row < 3; row++) {
          assertEquals((row + 1) * rows[row][j], x[row * n + j], 1e-14 * (row + 1));
        }
        assertEquals(rows[0][j] + 2 * rows[1][j] + 3 * rows[2][j], sums[j], 1e-13);
        assertEquals(
            Math.pow(rows[0][j], 2) + Math.pow(2 * rows[1][j], 2) + Math.pow(3 * rows[2][j], 2),
            squares[j],
            1e-12);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aLargeMeanCostsTheSquaresNoDigits(Kernels kernels) {
    double[] x = IntStream.range(0, 37).mapToDouble(j -> 1e9 + j).toArray();
    RowScaling scaling = RowScaling.of(new int[] {0, 37});
    kernels.measureRows(x, 0, 1, scaling);
    assertEquals(37 * (37 * 37 - 1) / 12.0, scaling.squares()[0], 1e-9);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void symmetricRows(Kernels kernels) {
    for (int i = 0; i < 35; i++) {
      double[][] rows = new double[i + 4][];
      Arrays.setAll(rows, row -> random(row + 1, row));
      double[] x = random(i + 4, 50);
      double[] expected = new double[i + 4];
      for (int row = i; row < i + 4; row++) {
        for (int j = 0; j < i; j++) {
          expected[row] += rows[row][j] * x[j];
          expected[j] += rows[row][j] * x[row];
        }
      }
      double[] sums = new double[i + 4];
      kernels.multiplyRows(rows, i, x, sums);
      assertArrayEquals(expected, sums, 1e-13);
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void panelProduct(Kernels kernels) {
    int width = Kernels.PANEL;
    double[] a = random(7 * width, 1);
    double[] b = random(7 * width, 2);
    double[] c = random(width * 30 + 2, 3);
    double[] expected = c.clone();
    for (int at = 0; at < 7 * width * width; at++) {
      int k = at / (width * width);
      int i = at / width % width;
      expected[2 + i * width + at % width] += a[k * width + i] * b[k * width + at % width];
    }
    kernels.multiplyPanels(a, b, 7, c, 2);
    assertArrayEquals(expected, c, 1e-13);
  }

  /**
   * SimulatorTest holds the active kernels to the double-precision code; this ties the others to
   * them.
   */
  @ParameterizedTest
  @MethodSource("kernels")
  void tileOperations(Kernels kernels) {
    assertArrayEquals(tiles(Kernels.ACTIVE), tiles(kernels), 1e-4f);
  }

  private static float[] tiles(Kernels kernels) {
    int size = 8 * Kernels.TILE;
    float[] x = floats(2 * size, 1);
    float[] sums = new float[size];
    float[] squares = new float[size];
    float[] products = new float[8 * size];
    for (boolean scaleRows : new boolean[] {false, true}) {
      kernels.standardizeTiles(
          x,
          0,
          floats(2 * Kernels.TILE, 4),
          new Kernels.TileRound(
              size,
              floats(7, 2),
              floats(7, 3),
              new int[] {0, 3, 7},
              scaleRows,
              new float[6 * Kernels.TILE],
              sums,
              squares));
    }
    kernels.multiplyTiles(x, 0, 2, 8, products);
    java.nio.FloatBuffer all =
        java.nio.FloatBuffer.allocate(12 * size).put(x).put(sums).put(squares);
    for (int i = 0; i < 8; i++) {
      all.put(products, 9 * i * Kernels.TILE, (8 - i) * Kernels.TILE);
    }
    return all.array();
  }

  private static float[] floats(int length, long seed) {
    UniformRandomProvider random = Data.random(seed);
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.nextFloat(-1, 1);
    }
    return values;
  }
}
