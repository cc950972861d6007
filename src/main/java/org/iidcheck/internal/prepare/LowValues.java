package org.iidcheck.internal.prepare;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** The filters for features that are too low to measure. They look at the groups' sizes alone. */
record LowValues(RawMatrix x, RawStudy raw, Workers workers) {
  private static final double LEAST_COUNT = 10;
  private static final double LEAST_TOTAL = 15;

  /** In FPKM or TPM. */
  private static final double EXPRESSED = 1;

  /** A table with fewer low features than this has had its filter, and stays whole. */
  private static final double FEW_LOW = 0.1;

  private static final double PREVALENT = 0.1;

  RawMatrix filter(DataKind.Filter filter) {
    return switch (filter) {
      case NONE -> x;
      // No gene has 10 reads in most cells, so there it is enough that some cells have it.
      case READS -> raw.unsummed() == null ? counted() : detected(PREVALENT / 2 * x.samples());
      case EXPRESSED -> expressed();
      case PREVALENT -> detected(Math.max(2, Math.min(samplesNeeded(), PREVALENT * x.samples())));
    };
  }

  /** Keeps genes with about 10 reads in enough samples (Chen, Lun and Smyth 2016). */
  private RawMatrix counted() {
    double[] sizes = Counts.totals(x, raw);
    double cutoff = LEAST_COUNT / Sorted.quantile(Sorted.copyOf(sizes), 0.5) * 1e6;
    int needed = samplesNeeded();
    int[] kept =
        x.genesWhere(
            gene -> {
              int above = 0;
              double total = 0;
              for (int j = 0; j < gene.length; j++) {
                above += gene[j] / sizes[j] * 1e6 >= cutoff ? 1 : 0;
                total += Double.isNaN(gene[j]) ? 0 : gene[j];
              }
              return above >= needed && total >= LEAST_TOTAL - 1e-9;
            },
            workers);
    return keep(kept, "counts", "reach " + Words.number(cutoff, 3) + " counts per million", needed);
  }

  private RawMatrix expressed() {
    int needed = samplesNeeded();
    int[] kept = reaching(EXPRESSED, needed);
    return kept.length >= (1 - FEW_LOW) * x.genes()
        ? x
        : keep(kept, "values", "reach " + Words.number(EXPRESSED, 1), needed);
  }

  private RawMatrix detected(double samples) {
    int needed = (int) Math.ceil(samples);
    int[] kept = reaching(Double.MIN_VALUE, needed);
    return kept.length == x.genes() ? x : keep(kept, "values", "are above 0", needed);
  }

  /** As many as the smallest group has, or most of a large one. */
  private int samplesNeeded() {
    int[][] groups = raw.design().groupTerm().split(Indices.upTo(x.samples()));
    int smallest = Arrays.stream(groups).mapToInt(group -> group.length).min().orElseThrow();
    return smallest > 10 ? (int) Math.ceil(10 + 0.7 * (smallest - 10) - 1e-9) : smallest;
  }

  private int[] reaching(double least, int needed) {
    return x.genesWhere(
        gene -> Arrays.stream(gene).filter(value -> value >= least).count() >= needed, workers);
  }

  private RawMatrix keep(int[] kept, String low, String rule, int needed) {
    String dropped = Words.count(x.genes() - kept.length, "gene");
    String samples = Words.count(needed, "sample");
    raw.notes()
        .decide(
            "Dropped {} with low {}; those kept {} in at least {}.", dropped, low, rule, samples);
    return x.keepGenes(kept);
  }
}
