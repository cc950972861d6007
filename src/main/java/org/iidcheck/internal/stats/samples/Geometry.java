package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.Whitening;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;

/**
 * How the samples lie to each other, with the groups left in: their covariance over genes, once
 * each gene's and each sample's mean is removed.
 */
record Geometry(Matrix covariance, double[] variances, int genes) {
  /** Beyond this many samples the inverse would cost more than the rest of the analysis. */
  private static final int LARGEST_INVERTED = 1000;

  Geometry(Matrix covariance, int genes) {
    this(covariance, Indices.each(covariance.rows(), i -> covariance.get(i, i)), genes);
  }

  /** As many genes as the samples' number affords, centred both ways. */
  static Matrix centred(Study study, GeneBudget budget, Workers workers) {
    int n = study.design().size();
    GeneMatrix x = GeneMatrix.of(budget.many(study, Units.single(Indices.upTo(n)), workers));
    return ResidualSpace.ofMean(n).residuals(x.less(Columns.means(x))).toMatrix(workers);
  }

  /** Divides each gene by its moderated standard deviation within the groups, in place. */
  static void scale(Matrix x, Design design) {
    ResidualSpace within = new ResidualSpace(design.groupCodes());
    double[] variances =
        Indices.each(
            x.rows(),
            gene -> Math.pow(Basis.length(within.residuals(x.row(gene))), 2) / within.rank());
    x.divideRows(FactorFit.moderated(variances, within.rank()));
  }

  static Geometry of(Matrix centred, Workers workers) {
    return new Geometry(Gram.covariance(GeneMatrix.of(centred), workers), centred.rows());
  }

  /** The same once some terms are removed from every gene. */
  Geometry without(List<Term> terms) {
    return new Geometry(ResidualSpace.of(size(), terms).residuals(covariance), genes);
  }

  /**
   * How far each sample lies from what some terms predict of it, when they are fitted to the
   * others. It is NaN for a sample that no other predicts.
   */
  double[] misses(List<Term> terms) {
    double[] left = without(terms).variances;
    double[] factors = ResidualSpace.of(size(), terms).leavingOut();
    return Indices.each(size(), i -> Math.sqrt(Math.max(0, left[i])) * factors[i]);
  }

  int size() {
    return covariance.rows();
  }

  /** The mean squared difference of two samples. */
  double distance(int a, int b) {
    return Math.max(0, variances[a] + variances[b] - 2 * covariance.get(a, b));
  }

  /** From a sample to some, not counting itself; NaN if that leaves none. */
  double medianDistance(int sample, int[] others) {
    double[] distances = new double[others.length];
    int count = 0;
    for (int other : others) {
      if (other != sample) {
        distances[count++] = distance(sample, other);
      }
    }
    return Sorted.median(Arrays.copyOf(distances, count));
  }

  /** Among those pairs of some samples that pass a test; NaN if none does. */
  double meanDistance(int[] samples, BiPredicate<Integer, Integer> counts) {
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    for (int a : samples) {
      Arrays.stream(samples)
          .filter(b -> b < a && counts.test(a, b))
          .forEach(b -> distances.accept(distance(a, b)));
    }
    return distances.getCount() == 0 ? Double.NaN : distances.getAverage();
  }

  double correlation(int a, int b) {
    return covariance.get(a, b) / Math.sqrt(variances[a] * variances[b]);
  }

  /** Up to {@code count} other samples, the nearest first. */
  int[] nearest(int sample, int count, IntPredicate eligible) {
    int[] nearest = new int[count + 1];
    double[] distances = new double[count + 1];
    int found = 0;
    for (int other = 0; other < size(); other++) {
      if (other != sample && eligible.test(other)) {
        double distance = distance(sample, other);
        int place = found;
        for (; place > 0 && distances[place - 1] > distance; place--) {
          nearest[place] = nearest[place - 1];
          distances[place] = distances[place - 1];
        }
        nearest[place] = other;
        distances[place] = distance;
        found = Math.min(count, found + 1);
      }
    }
    return Arrays.copyOf(nearest, found);
  }

  /** The distance to the nearest of some other samples; NaN if there is none. */
  double toNearest(int sample, IntPredicate eligible) {
    int[] nearest = nearest(sample, 1, eligible);
    return nearest.length == 0 ? Double.NaN : distance(sample, nearest[0]);
  }

  /** Of some samples, centred anew; empty if they are too many, or the genes too few. */
  Optional<Matrix> precision(int[] samples, Workers workers) {
    if (samples.length > LARGEST_INVERTED || genes < 2 * samples.length) {
      return Optional.empty();
    }
    ResidualSpace centring = ResidualSpace.ofMean(samples.length);
    return Optional.of(
        Whitening.of(centring.residuals(covariance.select(samples)), centring, workers)
            .inverse(workers));
  }
}
