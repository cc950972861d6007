package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The values on which the gene lists are tested. In them, neither a sample's level nor its depth
 * moves a gene's mean.
 *
 * @param study a view of the prepared one
 * @param reads null unless the values come from reads
 * @param telling the genes from which noise and patterns are estimated
 */
record TestedValues(Study study, @Nullable Reads reads, GeneBudget telling) {
  /** In the shallowest group. With fewer, {@link Reads#logarithm} would keep some of its bias. */
  private static final double PRIOR_READS = 2;

  /** From this ratio of depths on, the zeros of the shallower group could bias its sizes. */
  private static final double UNEVEN = 2;

  private static final int FEWEST_TELLING = 300;

  static TestedValues of(Study study, StudyModel model, GeneBudget candidates, Workers workers) {
    Depths depths = study.origin().depths();
    if (depths == null) {
      return new TestedValues(study.levelled(), null, candidates);
    }
    int[][] sides = sides(model, depths);
    double[] scales = depths.sizes();
    GeneBudget high = higherHalf(study, candidates, workers);
    TestedValues tested = of(study, depths, scales, sides[0], high);
    int[] deepest = sides[sides.length - 1];
    if (depths.estimated()
        && oneRead(depths, scales, sides[0]) >= UNEVEN * oneRead(depths, scales, deepest)) {
      for (int round = 0; round < FactorFit.ROUNDS; round++) {
        tested = of(study, depths, tested.rescaled(sides[0], deepest, workers), sides[0], high);
      }
    }
    return study.origin().transform().equals("clr")
        ? new TestedValues(tested.study.less(means(tested.study)), tested.reads, high)
        : tested;
  }

  /** The mean of the median telling gene; 0 without reads, where no weight depends on it. */
  double typical() {
    if (reads == null) {
      return 0;
    }
    Matrix some =
        telling.few(study, new int[][] {Indices.upTo(study.design().size())}, Workers.SERIAL);
    return Sorted.median(some.values());
  }

  /** In the others, read sampling drowns the rest of the noise. */
  private static GeneBudget higherHalf(Study study, GeneBudget candidates, Workers workers) {
    int n = study.design().size();
    int[] genes = candidates.many(n);
    Matrix some = study.values().ofGenes(genes).toMatrix(workers);
    double[] lowness = Indices.each(genes.length, gene -> -Moments.of(some.row(gene)).mean());
    int[] high =
        Indices.pick(genes, Indices.least(lowness, Math.max(FEWEST_TELLING, genes.length / 2)));
    return new GeneBudget(
        Indices.filter(candidates.genes(), gene -> Arrays.binarySearch(high, gene) >= 0));
  }

  private static TestedValues of(
      Study study, Depths depths, double[] scales, int[] shallowest, GeneBudget telling) {
    double[] oneRead = MathArrays.ebeDivide(depths.reads(), scales);
    double[] offsets = MathArrays.ebeDivide(depths.offsets(), scales);
    double prior = PRIOR_READS * oneRead(depths, scales, shallowest);
    Reads reads = new Reads(scales, oneRead, Math.max(Sorted.median(offsets), prior));
    return new TestedValues(
        study.map(
            gene -> {
              for (int j = 0; j < gene.length; j++) {
                gene[j] = reads.logarithm(depths.value(gene[j], j), j);
              }
            }),
        reads,
        telling);
  }

  /**
   * The groups that are compared, from the shallowest to the deepest. A slope compares the samples
   * that are low in its covariate with those that are high.
   */
  private static int[][] sides(StudyModel model, Depths depths) {
    Design design = model.design();
    Contrast contrast = Objects.requireNonNull(model.contrast());
    double[] asked = contrast.values(design);
    return Arrays.stream(design.groupTerm().split(contrast.samples(design)))
        .flatMap(
            group -> {
              double middle = Moments.mean(asked, group);
              boolean varies = Moments.varies(Indices.pick(asked, group), 0, group.length);
              return Arrays.stream(Units.by(group, i -> varies && asked[i] > middle));
            })
        .sorted(Comparator.comparingDouble(side -> -oneRead(depths, depths.sizes(), side)))
        .toArray(int[][]::new);
  }

  /** The amount that one read makes, at the mean depth of some samples. */
  private static double oneRead(Depths depths, double[] scales, int[] samples) {
    return samples.length
        / Arrays.stream(samples).mapToDouble(j -> scales[j] / depths.reads()[j]).sum();
  }

  /**
   * TMM and median ratios pass over zeros, and so take a shallow sample for deeper than it is.
   * Means of the tested values do not. They are taken in the half of the genes whose difference
   * between the two sides is the most ordinary.
   */
  private double[] rescaled(int[] shallowest, int[] deepest, Workers workers) {
    Reads scale = Objects.requireNonNull(reads);
    int n = study.design().size();
    Matrix some = study.values().ofGenes(telling.many(n)).toMatrix(workers);
    List<double[]> ratios = some.rowList().stream().map(scale::ratios).toList();
    ToDoubleFunction<double[]> gap =
        gene -> Moments.mean(gene, shallowest) - Moments.mean(gene, deepest);
    double[] differences = ratios.stream().mapToDouble(gap).toArray();
    int quarter = ratios.size() / 4;
    int[] ordinary =
        Arrays.copyOfRange(Indices.sortedBy(differences), quarter, ratios.size() - quarter);
    double[] levels =
        Basis.combination(
            Indices.pick(ratios, ordinary), Indices.ones(ordinary.length), 1.0 / ordinary.length);
    Arrays.setAll(levels, j -> scale.scales()[j] * Math.pow(2, levels[j]));
    return levels;
  }

  private static double[] means(Study study) {
    return Columns.observedMeans(
        study.design().size(),
        action -> study.scanObserved(Workers.SERIAL, (gene, own, complete) -> action.accept(own)));
  }
}
