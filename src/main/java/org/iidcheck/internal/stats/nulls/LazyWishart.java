package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;

/**
 * One draw of a Wishart matrix over its degrees, of which only as much is drawn as its products
 * reveal. It is LL' for a triangular L (Bartlett 1933) in any basis, so the vectors that it is
 * asked about can be the first of that basis. The k-th product then needs only k columns of L.
 */
final class LazyWishart {
  private final double degrees;
  private final UniformRandomProvider random;

  private final Basis asked = new Basis();
  private final List<double[]> columns = new ArrayList<>();

  LazyWishart(double degrees, UniformRandomProvider random) {
    this.degrees = degrees;
    this.random = random;
  }

  /** For no more vectors than it has degrees. */
  double[] times(double[] x) {
    if (asked.add(x, Basis.length(x))) {
      double[] column = RandomStreams.normals(x.length, random);
      asked.remove(column, 0);
      double diagonal = Math.sqrt(WishartNull.chiSquared(degrees - columns.size(), random));
      Basis.addScaled(column, diagonal, asked.vectors().get(columns.size()));
      columns.add(column);
    }
    double[] parts = Indices.each(columns.size(), k -> Basis.dot(columns.get(k), x) / degrees);
    return Basis.combination(columns, parts, 1);
  }
}
