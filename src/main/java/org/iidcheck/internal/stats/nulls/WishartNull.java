package org.iidcheck.internal.stats.nulls;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.iidcheck.internal.math.Tridiagonal;

/**
 * The eigenratio of a K-dimensional Wishart matrix (5.10), for any positive degrees of freedom.
 *
 * <p>Its eigenvalues are those of BB' for a bidiagonal B of chi variates (Dumitriu and Edelman
 * 2002). B ends where the degrees run out. That is exact for whole degrees and for any above K - 1;
 * for the others no Wishart law exists, and this one moves continuously between the whole numbers.
 */
public final class WishartNull {
  private WishartNull() {}

  public static double eigenratio(int rank, double degrees, UniformRandomProvider random) {
    int size = (int) Math.min(rank, Math.ceil(degrees) + 1);
    double[] diagonal = new double[size];
    double[] beside = new double[size];
    double below = 0;
    for (int i = 0; i < size; i++) {
      double on = chiSquared(degrees - i, random);
      diagonal[i] = on + below;
      // A fraction of a degree left brings that fraction of a last row.
      below = chiSquared((rank - 1 - i) * Math.min(1, Math.max(0, degrees - i)), random);
      beside[i] = Math.sqrt(on * below);
    }
    return new Tridiagonal(diagonal, beside).largestEigenvalue() / Arrays.stream(diagonal).sum();
  }

  static double chiSquared(double degrees, UniformRandomProvider random) {
    return degrees > 1e-9
        ? AhrensDieterMarsagliaTsangGammaSampler.of(random, degrees / 2, 2).sample()
        : 0;
  }
}
