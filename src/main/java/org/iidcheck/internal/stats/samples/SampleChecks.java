package org.iidcheck.internal.stats.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.IEEE754rUtils;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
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
 * @param idsReused see {@link SubjectLabels#reused}
 * @param blockOf see {@link Classifier#blocks}
 * @param mixtureShares its greatest share of another level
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
    @Stored("closest") @Nullable Matrix closest,
    @Stored("ids_reused") boolean idsReused,
    @Stored("block_of") int[] blockOf,
    @Stored("mixtures") List<Mixture> mixtures,
    @Stored("mixture_shares") double[] mixtureShares) {

  private static final int MOST_LEVELS = 8;

  /** For a study in which nothing was checked. */
  public static SampleChecks none(int n) {
    double[] none = Indices.filled(n, Double.NaN);
    return new SampleChecks(
        List.of(),
        new int[0],
        List.of(),
        none,
        none,
        Thresholds.outlier(n),
        none,
        none,
        null,
        false,
        Indices.upTo(n),
        List.of(),
        none);
  }

  public static SampleChecks of(Study study, Workers workers) {
    Design design = study.design();
    int n = design.size();
    double[] none = Indices.filled(n, Double.NaN);
    GeneBudget budget = GeneBudget.of(study, workers);
    if (budget.genes().length < GeneBudget.FEWEST || n < Thresholds.FEWEST_SAMPLES) {
      return none(n);
    }
    Matrix x = Geometry.centred(study, budget, workers);
    Geometry unscaled = Geometry.of(x, workers);
    Matrix centred = x.copy();
    Geometry.scale(x, design);
    Geometry geometry = Geometry.of(x, workers);
    SamplingNoise sampling = SamplingNoise.of(study, budget, unscaled, workers);
    Geometry even = sampling.evened(geometry);
    Classifier classifier =
        new Classifier(design, geometry, new Neighbours(even, design.asDeclared(), workers));
    Depths depths = study.origin().depths();
    if (study.libraries() != null && depths != null) {
      classifier.technicalReplicates(
          new TechnicalReplicates(study, depths, workers), study.origin().ofCells(), workers);
    }
    classifier.copies();
    // A copy explains its original, and so makes every other sample look noisy.
    int[] loners = design.loners();
    int[] judged =
        Indices.filter(classifier.distinct(), sample -> Arrays.binarySearch(loners, sample) < 0);
    double[] noise =
        judged.length < Thresholds.FEWEST_SAMPLES - 1
            ? none
            : new Outliers(unscaled, sampling, design, judged, workers).scores(centred);
    classifier.outliers(noise);
    double[] labelScores = none.clone();
    double[] shares = none.clone();
    for (String column : labelled(design)) {
      GroupLabels labels =
          new GroupLabels(study, design.labels(column), geometry, unscaled, workers);
      OnOffGenes genes = new OnOffGenes(study, column, workers);
      classifier.groupLabels(labels.doubts(column));
      classifier.mixtures(genes);
      raise(labelScores, labels.scores());
      raise(shares, genes.shares());
    }
    // Each level of a factor has more samples than a group, and so shows a swap that no group does.
    for (Factor factor : design.groupFactors()) {
      if (factor.levelsPresent() <= MOST_LEVELS) {
        GroupLabels labels = new GroupLabels(study, factor, geometry, unscaled, workers);
        classifier.groupLabels(labels.doubts(factor.name()));
        raise(labelScores, labels.scores());
      }
    }
    SubjectLabels subjects = design.subject() == null ? null : new SubjectLabels(geometry, design);
    if (subjects != null) {
      classifier.subjectLabels(subjects.doubts(), noise);
    }
    classifier.relatives(even, noise, workers);
    classifier.unnamedReplicates();

    List<ClosePair> pairs = classifier.pairs();
    return new SampleChecks(
        pairs,
        classifier.namedOutliers(),
        classifier.doubts(),
        classifier.pairScores(),
        noise,
        Thresholds.outlier(n),
        labelScores,
        subjects == null ? none : subjects.siblingCorrelations(),
        pairs.isEmpty() ? null : someValues(x, pairs.get(0)),
        subjects != null && subjects.reused(),
        classifier.blocks(unscaled),
        classifier.namedMixtures(),
        shares);
  }

  /**
   * The groups, as null, and the sheet's adjusted columns. One with many levels is a batch or a
   * subject, and each two of its levels would cost a pass over the genes.
   */
  private static List<@Nullable String> labelled(Design design) {
    List<@Nullable String> columns = new ArrayList<>();
    columns.add(null);
    Terms.only(Factor.class, design.adjustments()).stream()
        .filter(column -> !column.name().isEmpty() && column.levelsPresent() <= MOST_LEVELS)
        .filter(column -> !column.equals(design.subject()))
        .forEach(column -> columns.add(column.name()));
    return columns;
  }

  /** Each score becomes the greater of the two that are not NaN. */
  private static void raise(double[] scores, double[] others) {
    Arrays.setAll(scores, i -> IEEE754rUtils.max(scores[i], others[i]));
  }

  /**
   * Whether sets of samples could explain what is named: any label, and outliers unless they are
   * few.
   */
  public boolean couldBeSets() {
    return !doubts.isEmpty()
        || !mixtures.isEmpty()
        || outliers.length > Thresholds.few(pairScores.length);
  }

  /**
   * These checks, less what some sets explain. A few outliers stay, since a set that they helped to
   * find would excuse them.
   *
   * @param again the checks with those sets in the design
   * @param named the pairs that stay
   */
  public SampleChecks beside(SampleChecks again, List<ClosePair> named) {
    Set<ClosePair> stay = Set.copyOf(named);
    List<ClosePair> kept = new ArrayList<>(pairs);
    kept.removeIf(pair -> pair.kind() == ClosePair.Kind.RELATED && !stay.contains(pair));
    if (again.equals(this) && kept.size() == pairs.size()) {
      return this;
    }
    double[] scores = Indices.indicator(pairScores.length, ClosePair.members(kept));
    // From 1 on a sample is named.
    Arrays.setAll(
        scores, i -> scores[i] > 0 ? pairScores[i] : Math.min(pairScores[i], Math.nextDown(1.0)));
    SampleChecks noisy = outliers.length <= Thresholds.few(scores.length) ? this : again;
    IntPredicate free = sample -> Arrays.binarySearch(noisy.outliers, sample) < 0;
    return new SampleChecks(
        kept,
        noisy.outliers,
        again.doubts.stream().filter(doubt -> free.test(doubt.sample())).toList(),
        scores,
        noisy.outlierScores,
        outlierThreshold,
        again.labelScores,
        again.siblingCorrelations,
        !kept.isEmpty() && kept.get(0).equals(pairs.get(0)) ? closest : null,
        idsReused,
        noisy.blockOf,
        again.mixtures.stream().filter(found -> free.test(found.sample())).toList(),
        again.mixtureShares);
  }

  /** Whether so many samples have a close partner that they are replicates of something. */
  public boolean mostlyPaired() {
    return ClosePair.members(pairs).length >= Thresholds.MANY * pairScores.length;
  }

  private static Matrix someValues(Matrix x, ClosePair pair) {
    int count = Math.min(GeneBudget.CHOSEN, x.rows());
    int[] genes = IntStream.range(0, count).map(i -> (int) ((long) i * x.rows() / count)).toArray();
    return GeneMatrix.of(x).select(genes, new int[] {pair.a(), pair.b()}).toMatrix().transposed();
  }

  /** Whether enough genes vary for anything to have been checked. */
  public boolean made() {
    return !Double.isNaN(pairScores[0]);
  }

  /** The sets of outliers that stand together and share their fault. */
  public List<int[]> blocks() {
    return Units.shared(blockOf);
  }

  /** The outliers, the doubtful labels and the mixtures. */
  public int[] odd() {
    IntStream relabelled =
        IntStream.concat(
            doubts.stream().mapToInt(Doubt::sample), mixtures.stream().mapToInt(Mixture::sample));
    return ArrayUtils.addAll(outliers, relabelled.toArray());
  }

  /** The samples to try the study without: the odd ones, and all but one of each set of copies. */
  public int[] named() {
    return Indices.union(Stream.of(odd(), ClosePair.spares(pairs, pairScores.length)));
  }

  /** The greatest of a sample's scores, each on a scale where 1 is its threshold. */
  public double concern(int sample) {
    boolean doubted = ArrayUtils.contains(odd(), sample);
    double far = outlierScores[sample] / outlierThreshold;
    double label = labelScores[sample] / Thresholds.FAR_SIDE;
    return IEEE754rUtils.max(
        new double[] {pairScores[sample], far, label, doubted ? 1 : Double.NaN});
  }
}
