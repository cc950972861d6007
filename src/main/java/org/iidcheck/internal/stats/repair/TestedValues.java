package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.prepare.Levels;
import org.iidcheck.internal.stats.PatternGenes;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Libraries;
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
 */
record TestedValues(Study study, @Nullable Reads reads) {
  /** In the shallowest group. With fewer, {@link Reads#logarithm} would keep some of its bias. */
  private static final double PRIOR_READS = 2;

  /** From this ratio of depths on, the zeros of the shallower group could bias its sizes. */
  private static final double UNEVEN = 2;

  /** Levels rest on the genes with this many reads in the shallowest group, or on the highest. */
  private static final double READS_FOR_LEVELS = 5;

  private static final int FEWEST_FOR_LEVELS = 200;

  static TestedValues of(Study study, StudyModel model, int[] candidates, Workers workers) {
    Depths depths = depths(study);
    double[] levels = study.origin().levels();
    if (depths == null) {
      return new TestedValues(levels == null ? study : study.less(levels), null);
    }
    TestedValues tested = of(study, depths, depths.sizes(), model);
    double[] ofSides = oneRead(model, Objects.requireNonNull(tested.reads).oneRead());
    double shallowest = ofSides[ofSides.length - 1];
    if (depths.estimated() && shallowest >= UNEVEN * ofSides[0] && candidates.length > 0) {
      double[] off = tested.levels(candidates, shallowest, workers);
      Arrays.setAll(off, j -> depths.sizes()[j] * Math.pow(2, off[j]));
      return of(study, depths, off, model);
    }
    return study.origin().transform().equals("clr")
        ? new TestedValues(tested.study.less(means(tested.study)), tested.reads)
        : tested;
  }

  /** Files of formats 2 and 3 have only the libraries of counts. */
  private static @Nullable Depths depths(Study study) {
    Libraries libraries = study.libraries();
    return study.origin().depths() != null || libraries == null
        ? study.origin().depths()
        : Depths.of(libraries, Indices.ones(study.design().size()), false);
  }

  private static TestedValues of(Study study, Depths depths, double[] scales, StudyModel model) {
    double[] oneRead = new double[scales.length];
    double[] offsets = new double[scales.length];
    Arrays.setAll(oneRead, j -> depths.reads()[j] / scales[j]);
    Arrays.setAll(offsets, j -> depths.offsets()[j] / scales[j]);
    double shallowest = Arrays.stream(oneRead(model, oneRead)).max().orElseThrow();
    Reads reads =
        new Reads(scales, oneRead, Math.max(Sorted.median(offsets), PRIOR_READS * shallowest));
    return new TestedValues(
        study.map(
            gene -> {
              for (int j = 0; j < gene.length; j++) {
                gene[j] = reads.logarithm(depths.value(gene[j], j), j);
              }
            }),
        reads);
  }

  /**
   * One read's amount at the mean depth of each group that is compared, ascending. A slope compares
   * the samples that are low in its covariate with those that are high.
   */
  private static double[] oneRead(StudyModel model, double[] oneRead) {
    Design design = model.design();
    Contrast contrast = Objects.requireNonNull(model.contrast());
    double[] asked = contrast.values(design);
    int[] groups = design.groupCodes();
    return Arrays.stream(Units.by(contrast.samples(design), i -> groups[i]))
        .flatMap(
            group -> {
              double middle = Sorted.median(Indices.pick(asked, group));
              return Arrays.stream(Units.by(group, i -> asked[i] > middle));
            })
        .mapToDouble(
            side -> side.length / Arrays.stream(side).mapToDouble(j -> 1 / oneRead[j]).sum())
        .sorted()
        .toArray();
  }

  /** TMM and median ratios pass over zeros, and so take a shallow sample for deeper than it is. */
  private double[] levels(int[] candidates, double shallowest, Workers workers) {
    int n = study.design().size();
    int[] genes = PatternGenes.affordable(candidates, n);
    Matrix some = study.values().select(genes, Indices.upTo(n)).toMatrix(workers);
    Reads scale = Objects.requireNonNull(reads);
    double[] amounts =
        IntStream.range(0, genes.length)
            .mapToDouble(gene -> scale.amount(Moments.of(some.row(gene)).mean()))
            .toArray();
    double least =
        Math.min(
            READS_FOR_LEVELS * shallowest,
            Sorted.copyOf(amounts)[Math.max(0, genes.length - FEWEST_FOR_LEVELS)]);
    List<double[]> high =
        Arrays.stream(Indices.where(genes.length, gene -> amounts[gene] >= least))
            .mapToObj(some::row)
            .toList();
    return Levels.ofFeatures(high);
  }

  /** Of each sample's observed values. */
  private static double[] means(Study study) {
    double[] sums = new double[study.design().size()];
    double[] counts = new double[sums.length];
    study.scanObserved(
        Workers.SERIAL,
        (gene, values, complete) -> {
          for (int j = 0; j < sums.length; j++) {
            sums[j] += Double.isNaN(values[j]) ? 0 : values[j];
            counts[j] += Double.isNaN(values[j]) ? 0 : 1;
          }
        });
    Arrays.setAll(sums, j -> sums[j] / Math.max(1, counts[j]));
    return sums;
  }
}
