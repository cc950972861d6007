package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowProductsTest {
  private static Matrix random(int rows, int columns) {
    return new Matrix(
        rows, columns, Data.random(rows).doubles((long) rows * columns, -1, 1).toArray());
  }

  private static double[] product(Matrix a, Matrix b) {
    return CommonOps_DDRM.mult(
            DMatrixRMaj.wrap(a.rows(), a.columns(), a.values()),
            DMatrixRMaj.wrap(b.rows(), b.columns(), b.values()),
            null)
        .data;
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "5,300,7", "101,121,8", "200,50,24", "25,241,51"})
  void bothProductsAreThoseOfEjml(int rows, int columns, int count) {
    Matrix x = random(rows, columns);
    Matrix vectors = random(count, columns);
    Matrix loadings =
        RowProducts.loadings(
            x, IntStream.range(0, count).mapToObj(vectors::row).toList(), Workers.SERIAL);
    assertArrayEquals(product(x, vectors.transposed()), loadings.values(), 1e-12);
    assertArrayEquals(
        product(loadings.transposed(), x),
        Matrix.ofRows(RowProducts.sums(x, loadings, Workers.SERIAL), columns).values(),
        1e-10);
  }
}
