package org.iidcheck.internal.stats.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The samples that need a look, each for one reason. Every array has an entry for each sample,
 * which is NaN where it has no such score.
 *
 * @param pairs the most alike first
 * @param pairScores 1 at the threshold, for the sample's closest pair
 * @param outlierScores how many times the usual noise it has
 * @param labelScores how far it lies toward another group, from 0 to 1
 * @param siblingCorrelations its highest with a sample of the same subject
 * @param closest the first pair's values for some genes, centred, one row for each of its samples
 */
public record SampleChecks(
    @Stored("pairs") List<ClosePair> pairs,
    @Stored("outliers") int[] outliers,
    @Stored("doubts") List<Doubt> doubts,
    @Stored("pair_scores") double[] pairScores,
    @Stored("outlier_scores") double[] outlierScores,
    @Stored("outlier_threshold") double outlierThreshold,
    @Stored("label_scores") double[] labelScores,
    @Stored("sibling_correlations") double[] siblingCorrelations,
    @Stored("closest") @Nullable Matrix closest) {
  public static final int FEWEST_SAMPLES = 6;

  /** With fewer genes, distances between samples are mostly chance. */
  public static final int FEWEST_GENES = 100;

  public static final double LABEL_THRESHOLD = GroupLabels.FAR_SIDE;

  private static final int GENES_SHOWN = 1500;

  public static boolean possible(int genes, int samples) {
    return genes >= FEWEST_GENES && samples >= FEWEST_SAMPLES;
  }

  public static SampleChecks of(Study study, Workers workers) {
    Design design = study.design();
    int n = design.size();
    double[] none = new double[n];
    Arrays.fill(none, Double.NaN);
    if (!possible(study.values().genes(), n)) {
      return new SampleChecks(
          List.of(), new int[0], List.of(), none, none, Outliers.threshold(n), none, none, null);
    }
    Matrix x = Geometry.centred(study);
    Geometry unscaled = Geometry.of(x, workers);
    Geometry.scale(x, design);
    Geometry geometry = Geometry.of(x, workers);
    PairSearch search = new PairSearch(study, geometry, workers);

    // A copy explains its twin and so makes every other sample look noisy.
    int[] spare = spares(search.pairs(), n);
    int[] distinct = Indices.without(n, spare);
    int[] judged =
        Indices.without(
            n, IntStream.concat(Arrays.stream(spare), Arrays.stream(design.loners())).toArray());
    double[] outlierScores =
        judged.length < FEWEST_SAMPLES - 1
            ? none
            : Outliers.scores(unscaled, design, judged, workers);
    double threshold = Outliers.threshold(n);

    GroupLabels labels = new GroupLabels(study, geometry, workers);
    Geometry residual =
        design.subject() == null
            ? null
            : new Geometry(
                ResidualSpace.of(n, Terms.join(List.of(design.groupTerm()), design.adjustments()))
                    .residuals(geometry.covariance()),
                geometry.genes());
    double[] siblings =
        residual == null
            ? none
            : SubjectLabels.siblingCorrelations(residual.covariance().correlations(), design);
    IntPredicate copied =
        sample ->
            search.pairs().stream().anyMatch(pair -> pair.a() == sample || pair.b() == sample);
    int[] noisy =
        Indices.where(n, sample -> outlierScores[sample] >= threshold && !copied.test(sample));
    // An outlier's noise can throw it anywhere between the groups.
    List<Doubt> doubts =
        new ArrayList<>(
            labels.doubts().stream()
                .filter(
                    doubt ->
                        !copied.test(doubt.sample())
                            && Arrays.binarySearch(noisy, doubt.sample()) < 0)
                .toList());
    IntPredicate doubted = sample -> doubts.stream().anyMatch(doubt -> doubt.sample() == sample);
    if (residual != null) {
      // A sample that fails is unlike its siblings too. Both of a broken pair lack their twin, and
      // are only as noisy as that makes them.
      List<Doubt> unlike = SubjectLabels.doubts(residual, siblings, design);
      IntPredicate failed =
          sample ->
              Arrays.stream(noisy)
                  .anyMatch(
                      other ->
                          design.sameSubject(sample, other)
                              && IntStream.range(0, n)
                                  .filter(
                                      sibling ->
                                          sibling != other && design.sameSubject(other, sibling))
                                  .allMatch(
                                      sibling ->
                                          outlierScores[other] > 1.5 * outlierScores[sibling]));
      doubts.addAll(
          unlike.stream()
              .filter(
                  doubt ->
                      !doubted.test(doubt.sample())
                          && !copied.test(doubt.sample())
                          && !failed.test(doubt.sample()))
              .toList());
    }
    // A noisy copy that is filed under another group has a doubtful label too, and is named as the
    // copy.
    int[] mixedUp =
        doubts.stream().filter(Doubt::ofSubject).mapToInt(Doubt::sample).sorted().toArray();
    List<ClosePair> pairs =
        search.withRelatives(
            Arrays.stream(distinct)
                .filter(sample -> Arrays.binarySearch(mixedUp, sample) < 0)
                .toArray(),
            sample -> doubted.test(sample) ? 1 : outlierScores[sample] / threshold);
    doubts.removeIf(doubt -> copied.test(doubt.sample()));
    int[] outliers = Arrays.stream(noisy).filter(doubted.or(copied).negate()).toArray();
    Matrix closest =
        pairs.isEmpty()
            ? null
            : GeneMatrix.of(x)
                .select(
                    IntStream.range(0, Math.min(GENES_SHOWN, x.rows()))
                        .map(i -> (int) ((long) i * x.rows() / Math.min(GENES_SHOWN, x.rows())))
                        .toArray(),
                    new int[] {pairs.get(0).a(), pairs.get(0).b()})
                .toMatrix()
                .transposed();
    return new SampleChecks(
        pairs,
        outliers,
        List.copyOf(doubts),
        search.scores(),
        outlierScores,
        threshold,
        labels.scores(),
        siblings,
        closest);
  }

  /** All but the first of each set of copies. */
  private static int[] spares(List<ClosePair> pairs, int samples) {
    return Link.clusters(
            pairs.stream().filter(pair -> pair.kind() != ClosePair.Kind.RELATED).toList(), samples)
        .stream()
        .flatMapToInt(set -> Arrays.stream(set).skip(1))
        .toArray();
  }

  /**
   * The samples to try the study without: outliers, doubtful labels, and all but one of each set of
   * copies.
   */
  public int[] named() {
    return Stream.of(
            Arrays.stream(outliers),
            doubts.stream().mapToInt(Doubt::sample),
            Arrays.stream(spares(pairs, pairScores.length)))
        .flatMapToInt(some -> some)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The greatest of a sample's scores, each on a scale where 1 is its threshold. */
  public double concern(int sample) {
    boolean doubted = doubts.stream().anyMatch(doubt -> doubt.sample() == sample);
    return DoubleStream.of(
            pairScores[sample],
            outlierScores[sample] / outlierThreshold,
            labelScores[sample] / LABEL_THRESHOLD,
            doubted ? 1 : Double.NaN)
        .filter(score -> !Double.isNaN(score))
        .max()
        .orElse(Double.NaN);
  }
}
