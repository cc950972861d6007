package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixProductTest {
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
    Matrix loadings = x.along(vectors.rowList(), Workers.SERIAL);
    assertArrayEquals(product(x, vectors.transposed()), loadings.values(), 1e-12);
    assertArrayEquals(
        product(loadings.transposed(), x),
        loadings.transposed().times(x, Workers.SERIAL).values(),
        1e-10);
  }
}
