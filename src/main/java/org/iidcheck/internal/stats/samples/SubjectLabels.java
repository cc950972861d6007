package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;

/**
 * Doubts a sample that is no more like its subject's others than strangers are, while most samples
 * are.
 */
final class SubjectLabels {
  private static final int FEWEST_SUBJECTS = 4;

  /**
   * Subjects show if this share of the samples correlate best with a sibling, and the usual one
   * this much.
   */
  private static final double RECOGNISED = 0.6;

  private static final double USUAL_CORRELATION = 0.4;

  /** A sample is in doubt below this share of the usual correlation. */
  private static final double UNLIKE = 0.25;

  /** It must also lie this many times the usual squared distance from its sibling. */
  private static final double FAR = 2.5;

  private SubjectLabels() {}

  /**
   * Each sample's highest correlation with a sibling, once group means are removed; NaN without
   * one.
   */
  static double[] siblingCorrelations(Matrix correlations, Design design) {
    return IntStream.range(0, design.size())
        .mapToDouble(
            a ->
                IntStream.range(0, design.size())
                    .filter(b -> b != a && design.sameSubject(a, b))
                    .mapToDouble(b -> correlations.get(a, b))
                    .max()
                    .orElse(Double.NaN))
        .toArray();
  }

  static List<Doubt> doubts(Geometry residual, double[] siblings, Design design) {
    Matrix correlations = residual.covariance().correlations();
    Factor subject = design.subject();
    int[] samples = Indices.where(design.size(), sample -> !Double.isNaN(siblings[sample]));
    if (subject == null || subject.on(samples).levelsPresent() < FEWEST_SUBJECTS) {
      return List.of();
    }
    IntFunction<double[]> strangers =
        a ->
            IntStream.range(0, design.size())
                .filter(b -> !design.sameSubject(a, b))
                .mapToDouble(b -> correlations.get(a, b))
                .sorted()
                .toArray();
    double usual = Sorted.median(Indices.pick(siblings, samples));
    long recognised =
        Arrays.stream(samples)
            .filter(sample -> siblings[sample] > Sorted.quantile(strangers.apply(sample), 1))
            .count();
    if (usual < USUAL_CORRELATION || recognised < RECOGNISED * samples.length) {
      return List.of();
    }
    // An average subject correlates little with itself, but its samples still lie close together.
    IntToDoubleFunction apart =
        a -> residual.distance(a, residual.nearest(a, 1, b -> design.sameSubject(a, b))[0]);
    double far = FAR * Sorted.median(Arrays.stream(samples).mapToDouble(apart).toArray());
    int[] unlike =
        Arrays.stream(samples)
            .filter(sample -> apart.applyAsDouble(sample) >= far)
            .filter(
                sample ->
                    siblings[sample] < UNLIKE * usual
                        && siblings[sample] <= Sorted.quantile(strangers.apply(sample), 0.9))
            .toArray();
    return Arrays.stream(unlike)
        .mapToObj(
            a ->
                new Doubt(
                    a,
                    Doubt.NONE,
                    Arrays.stream(unlike)
                        .filter(
                            b -> !design.sameSubject(a, b) && correlations.get(a, b) > usual / 2)
                        .boxed()
                        .max(Comparator.comparingDouble(b -> correlations.get(a, b)))
                        .orElse(Doubt.NONE)))
        .toList();
  }
}
