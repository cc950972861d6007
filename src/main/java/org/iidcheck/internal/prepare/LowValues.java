package org.iidcheck.internal.prepare;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** The filters for features that are too low to measure. They look at the groups' sizes alone. */
final class LowValues {
  /** In FPKM or TPM. */
  private static final double EXPRESSED = 1;

  /** A table with fewer low features than this has had its filter, and stays whole. */
  private static final double FEW_LOW = 0.1;

  private static final double PREVALENT = 0.1;

  private LowValues() {}

  static RawMatrix filter(DataKind.Filter filter, RawMatrix x, RawStudy raw, Workers workers) {
    return switch (filter) {
      case NONE -> x;
      // No gene has 10 reads in most cells, so there it is enough that some cells have it.
      case READS ->
          raw.unsummed() == null
              ? Counts.filter(x, raw, workers)
              : detected(x, Math.ceil(PREVALENT / 2 * x.samples()), raw, workers);
      case EXPRESSED -> {
        int needed = (int) Math.ceil(samplesNeeded(raw.design()) - 1e-9);
        int[] kept = reaching(x, EXPRESSED, needed, workers);
        yield kept.length >= (1 - FEW_LOW) * x.genes()
            ? x
            : keep(x, kept, "reach " + Words.number(EXPRESSED, 1), needed, raw.notes());
      }
      case PREVALENT ->
          detected(
              x,
              Math.max(
                  2, Math.ceil(Math.min(samplesNeeded(raw.design()), PREVALENT * x.samples()))),
              raw,
              workers);
    };
  }

  private static RawMatrix detected(RawMatrix x, double needed, RawStudy raw, Workers workers) {
    return keep(
        x,
        reaching(x, Double.MIN_VALUE, (int) needed, workers),
        "are above 0",
        (int) needed,
        raw.notes());
  }

  /** As many as the smallest group has, or most of a large one (Chen, Lun and Smyth 2016). */
  static double samplesNeeded(Design design) {
    int smallest =
        Arrays.stream(design.groupTerm().split(Indices.upTo(design.size())))
            .mapToInt(group -> group.length)
            .min()
            .orElseThrow();
    return smallest > 10 ? 10 + 0.7 * (smallest - 10) : smallest;
  }

  private static int[] reaching(RawMatrix x, double least, int needed, Workers workers) {
    return x.genesWhere(
        gene -> Arrays.stream(gene).filter(value -> value >= least).count() >= needed, workers);
  }

  private static RawMatrix keep(RawMatrix x, int[] kept, String rule, int needed, Notes notes) {
    if (kept.length < x.genes()) {
      notes.decide(
          "Dropped {} with low values; those kept {} in at least {}.",
          Words.count(x.genes() - kept.length, "gene"),
          rule,
          Words.count(needed, "sample"));
    }
    return x.keepGenes(kept);
  }

  /** The values that are neither 0 nor missing. */
  static long measurements(RawMatrix x, Workers workers) {
    return x.count(value -> value != 0 && !Double.isNaN(value), workers);
  }
}
