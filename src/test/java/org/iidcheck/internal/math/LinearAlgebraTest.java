package org.iidcheck.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks shared by tall, wide, tiny and zero matrices. */
class LinearAlgebraTest {
  private static final double ROUNDING = 1e-10;

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "3,2,1",
    "1000,7,1",
    "5,90,1",
    "700,170,1",
    "40,400,1",
    "600,333,1",
    "900,810,1",
    "10,4,0",
    "10,300,0"
  })
  void gramMatchesEjmlAndItsEigenvectorsDiagonalizeIt(int rows, int n, double size) {
    double[] values =
        Arrays.stream(KernelsTest.random(rows * n, n)).map(value -> size * value).toArray();
    DMatrixRMaj x = DMatrixRMaj.wrap(rows, n, values);
    try (Workers workers = new Workers(3, Progress.NONE)) {
      Matrix gram = Gram.of(GeneMatrix.of(new Matrix(rows, n, values)), 1, workers);
      assertArrayEquals(CommonOps_DDRM.multTransA(x, x, null).data, gram.values(), ROUNDING);
      assertArrayEquals(
          Gram.of(GeneMatrix.of(new Matrix(rows, n, values)), 1, Workers.SERIAL).values(),
          gram.values());
      Eigen eigen = Eigen.of(gram, workers);
      assertArrayEquals(
          Eigen.of(gram, Workers.SERIAL).vectors().values(), eigen.vectors().values());
      DMatrixRMaj vectors = DMatrixRMaj.wrap(n, n, eigen.vectors().values());
      assertArrayEquals(
          CommonOps_DDRM.identity(n).data,
          CommonOps_DDRM.multTransB(vectors, vectors, null).data,
          ROUNDING);
      DMatrixRMaj image = CommonOps_DDRM.mult(vectors, DMatrixRMaj.wrap(n, n, gram.values()), null);
      assertArrayEquals(
          CommonOps_DDRM.diag(eigen.values()).data,
          CommonOps_DDRM.multTransB(image, vectors, null).data,
          ROUNDING * rows);
      assertArrayEquals(
          Indices.upTo(n),
          Indices.sortedBy(Arrays.stream(eigen.values()).map(value -> -value).toArray()));
      assertEquals(eigen.values()[0], Eigen.largestValue(gram), ROUNDING * rows);
      assertArrayEquals(
          eigen.values(),
          new QuadraticForms(gram).ofRows(eigen.vectors().values(), n),
          ROUNDING * rows);
    }
  }

  /** Close, equal and widely spread eigenvalues are where divide and conquer can go wrong. */
  @ParameterizedTest
  @CsvSource({"laplacian", "wilkinson", "glued", "graded", "identity", "huge"})
  void hardTridiagonalMatricesAreDiagonalized(String kind) {
    int n = 231;
    Matrix a = Matrix.zeros(n, n);
    for (int i = 0; i < n; i++) {
      double[] entries =
          switch (kind) {
            case "laplacian" -> new double[] {2, -1};
            case "wilkinson" -> new double[] {Math.abs(i - 115), 1};
            case "glued" -> new double[] {Math.abs(i % 21 - 10), i % 21 == 0 ? 1e-9 : 1};
            case "graded" -> new double[] {Math.pow(0.8, i), Math.pow(0.8, i) / 3};
            case "identity" -> new double[] {1, 1e-17};
            default -> new double[] {1e100 * Math.sin(i), 1e100 * Math.cos(i * i)};
          };
      a.set(i, i, entries[0]);
      if (i > 0) {
        a.set(i, i - 1, entries[1]);
        a.set(i - 1, i, entries[1]);
      }
    }
    Eigen eigen = Eigen.of(a, Workers.SERIAL);

    DMatrixRMaj vectors = DMatrixRMaj.wrap(n, n, eigen.vectors().values());
    assertArrayEquals(
        CommonOps_DDRM.identity(n).data,
        CommonOps_DDRM.multTransB(vectors, vectors, null).data,
        1e-13);
    DMatrixRMaj scaled = CommonOps_DDRM.mult(CommonOps_DDRM.diag(eigen.values()), vectors, null);
    assertArrayEquals(
        a.values(),
        CommonOps_DDRM.multTransA(vectors, scaled, null).data,
        1e-13 * eigen.values()[0]);
    for (int k = 0; kind.equals("laplacian") && k < n; k++) {
      assertEquals(2 + 2 * Math.cos((k + 1) * Math.PI / (n + 1)), eigen.values()[k], 1e-13);
    }
  }

  /** From R: qnorm(pt(-t, df, log.p = TRUE), log.p = TRUE), and pt(-t, df). */
  @ParameterizedTest
  @CsvSource({
    "0,5,0.0000000000,0.5",
    "0.3,1,0.2346855012,0.407226420922",
    "2,100,1.9754934364,0.0241060893656",
    "5.6,100,5.2100096475,9.44154061264e-08",
    "40,46,12.7776426444,1.09297499884e-37",
    "1e+06,4,10.0918947862,2.99999999998e-24",
    "60,998,39.0371613279,0",
    "3,15.2,2.6171065105,0.00443393328247"
  })
  void tToZIsAccurateFarOut(double t, double degrees, double z, double tail) {
    assertEquals(z, Tails.normalOfLog(Tails.logStudent(t, degrees)), 1e-7 * Math.max(1, z));
    assertEquals(tail, Tails.student(t, degrees), 1e-9 * tail);
  }

  /** From SciPy's norm.sf. */
  @ParameterizedTest
  @CsvSource({
    "-5,0.999999713348428",
    "-1,0.841344746068543",
    "0,0.5",
    "1e-09,0.499999999601058",
    "0.5,0.308537538725987",
    "1.96,0.0249978951482204",
    "2.999999,0.00134990246348516",
    "3,0.00134989803163009",
    "4.5,3.39767312473005e-06",
    "10,7.61985302416047e-24",
    "37,5.72557122252393e-300",
    "Infinity,0",
    "NaN,NaN"
  })
  void normalTailsHoldTwelveDigitsOnBothSidesOfThree(double z, double tail) {
    assertEquals(tail, Tails.normal(z), tail > 0 ? 1e-12 * tail : 0);
  }
}
