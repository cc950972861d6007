package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Drops the genes that lack too many values, and fills the gaps that remain. */
final class MissingValues {
  private MissingValues() {}

  /** Keeps a gene that the study as a whole, or any one group, has enough of. */
  static RawMatrix dropSparseGenes(RawStudy raw, double maxMissing, Workers workers) {
    RawMatrix x = raw.matrix();
    Notes notes = raw.notes();
    int[] gaps = new int[x.samples()];
    int[] seenGenes = new int[1];
    x.forEachGene(
        gene -> {
          // A gene that no sample has says nothing about any of them.
          if (Typical.share(gene, Double::isNaN) < 1) {
            seenGenes[0]++;
            Arrays.setAll(gaps, j -> gaps[j] + (Double.isNaN(gene[j]) ? 1 : 0));
          }
        });
    List<String> empty =
        Indices.pick(x.sampleIds(), Indices.where(gaps.length, j -> gaps[j] == seenGenes[0]));
    if (!empty.isEmpty()) {
      throw raw.error(
          "there is no value at all for '{}'. Leave such a sample out, with --drop-columns or in"
              + " the sample sheet.",
          empty);
    }
    List<String> names = ShortNames.of(x.sampleIds());
    List<String> sparse =
        Arrays.stream(Indices.where(gaps.length, j -> 2 * gaps[j] > seenGenes[0]))
            .mapToObj(
                j -> names.get(j) + " (" + Words.percent((double) gaps[j] / seenGenes[0]) + ")")
            .toList();
    if (!sparse.isEmpty()) {
      notes.warn(
          "Most values are missing in {}. Such a sample is mostly filled in; consider leaving"
              + " it out.",
          Words.list(sparse));
    }
    int[][] groups = raw.design().groupTerm().split(Indices.upTo(x.samples()));
    Predicate<double[]> inGroup = own -> enough(own, maxMissing) && Typical.present(own).length > 1;
    Predicate<double[]> inAnyGroup =
        gene -> Arrays.stream(groups).map(group -> Indices.pick(gene, group)).anyMatch(inGroup);
    int[] kept = x.genesWhere(gene -> enough(gene, maxMissing) || inAnyGroup.test(gene), workers);
    if (kept.length < x.genes()) {
      notes.decide(
          "Dropped {} with more than {} of values missing{}",
          Words.count(x.genes() - kept.length, "gene"),
          Words.percent(maxMissing),
          groups.length > 1 ? " in every group." : ".");
    }
    return x.keepGenes(kept);
  }

  static boolean enough(double[] values, double maxMissing) {
    return Typical.share(values, Double::isNaN) <= maxMissing;
  }

  /**
   * Each gap gets its gene's mean plus its sample's offset, and so adds no pattern of its own.
   * Returns where the gaps were; null if there were none.
   */
  static @Nullable Gaps fill(RawMatrix x, Notes notes, Workers workers) {
    double[] offsets = new double[x.samples()];
    int[] present = new int[x.samples()];
    double[] none = new double[x.samples()];
    int[] starts = new int[x.genes() + 1];
    int[] seen = new int[1];
    IntStream.Builder where = IntStream.builder();
    x.forEachGene(
        gene -> {
          double mean = mean(gene, none);
          int end = ++seen[0];
          starts[end] = starts[end - 1];
          for (int j = 0; j < gene.length; j++) {
            if (!Double.isNaN(gene[j])) {
              offsets[j] += gene[j] - mean;
              present[j]++;
            } else {
              where.add(j);
              starts[end]++;
            }
          }
        });
    long gaps = Arrays.stream(present).mapToLong(count -> x.genes() - count).sum();
    if (gaps > 0) {
      Arrays.setAll(offsets, j -> offsets[j] / Math.max(1, present[j]));
      x.update(
          workers,
          gene -> {
            double[] values = Typical.present(gene);
            boolean constant = values[0] == values[values.length - 1];
            double mean = mean(gene, offsets);
            Arrays.setAll(
                gene,
                j -> !Double.isNaN(gene[j]) ? gene[j] : constant ? values[0] : mean + offsets[j]);
          });
      notes.decide(
          "Filled {} with the gene's mean plus the sample's offset. Genes are tested on their"
              + " observed values alone.",
          Words.count(gaps, "missing value"));
    }
    return gaps > 0 ? new Gaps(starts, where.build().toArray()) : null;
  }

  private static double mean(double[] gene, double[] offsets) {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < gene.length; j++) {
      if (!Double.isNaN(gene[j])) {
        sum += gene[j] - offsets[j];
        count++;
      }
    }
    return sum / count;
  }
}
