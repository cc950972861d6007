package org.iidcheck.internal.stats.permtest.scope;

import java.util.Arrays;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.stats.spectrum.Whitening;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Workers;

/**
 * What a scope's permutation statistics are made from. Nothing here depends on the run order, other
 * than by being listed in it, so every test has an exact null (Remark 6.2).
 *
 * @param precision P: where β'Pβ is small, the samples have extra variance along β
 * @param affinity see {@link Affinity}
 */
public record ScopeModel(
    Spectrum spectrum,
    ResidualSpace space,
    Design design,
    BlockCatalog catalog,
    Matrix precision,
    Matrix affinity,
    Workers workers) {
  public static ScopeModel of(
      Spectrum spectrum, Design design, BlockCatalog catalog, Workers workers) {
    ResidualSpace space = spectrum.scope().space();
    Matrix robust = spectrum.robustCovariance();
    Whitening whitening = whitening(spectrum, space);
    if (robust != null) {
      Eigen eigen = Eigen.of(robust, workers);
      whitening = new Whitening(eigen.values(), eigen.vectors(), space);
    }
    return new ScopeModel(
        spectrum,
        space,
        design,
        catalog,
        whitening.inverse(workers),
        Affinity.of(whitening, workers),
        workers);
  }

  private static Whitening whitening(Spectrum spectrum, ResidualSpace space) {
    return new Whitening(spectrum.eigenvalues(), spectrum.eigenvectors(), space);
  }

  public Matrix logarithm() {
    return whitening(spectrum, space).logarithm(workers);
  }

  /** The inverse of the covariance itself, in which every gene weighs the same. */
  public Matrix unweightedPrecision() {
    return spectrum.robustCovariance() == null
        ? precision
        : whitening(spectrum, space).inverse(workers);
  }

  /** The share of all variance that lies along a unit vector. */
  public double share(double[] unit) {
    return spectrum.covariance().quadraticForm(unit) / spectrum.covariance().trace();
  }

  /**
   * Each sample's value as the others predict it from its expression: the residual is (Py)_i /
   * P_ii.
   */
  public double[] predicted(double[] values) {
    int n = values.length;
    double[] predicted = new double[n];
    Arrays.setAll(
        predicted,
        i ->
            values[i]
                - Kernels.ACTIVE.dot(precision.values(), i * n, values, 0, n)
                    / precision.get(i, i));
    return predicted;
  }
}
