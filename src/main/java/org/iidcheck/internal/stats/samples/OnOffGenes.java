package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Measures how much of another level each sample holds, on genes that are off in its own level and
 * on in the other. Before the logarithm, a mixture lies between the two by its share.
 */
final class OnOffGenes {

  private static final int MOST_LEVELS = 40;

  /** Genes differ clearly from this many times as high. */
  private static final double DIFFERENT = 4;

  /**
   * The genes that differ most are often those that vary most. So fewer than this count only where
   * few genes differ at all, as between the sexes, and only if they are steady.
   */
  private static final int FEW_GENES = 5;

  /** Steady genes vary no more than this many times in the middle four fifths of their level. */
  private static final double STEADY = 3;

  /** A common variant, or sex, switches a few genes. So many do not follow the labels by chance. */
  private static final int MANY_GENES = 20;

  /**
   * Fewer genes must follow the labels so closely that Fisher's test gives this p, which takes six
   * against six. Under {@link #FEW_GENES} need a tenth of it, from eight against eight.
   */
  private static final double MOST_CHANCE = 0.002;

  /** A mixture has this many times a gene's off value, or a few stray reads would pass for one. */
  private static final double ABOVE_OFF = 1.75;

  /**
   * In a mixture all genes give about the same share, and in a drift they do not. Their
   * interquartile range must be under this fraction of their median.
   */
  private static final double IN_PROPORTION = 0.8;

  /**
   * A mixture's two parts add up to about 1. The end of a steep drift has little of either, and is
   * less than this many times as far on as the next sample.
   */
  private static final double BEYOND_NEXT = 3;

  /** One gene varies so much between samples that half of its usual value is no mixture. */
  private static final double AS_GOOD_AS_ON = 0.5;

  private final @Nullable String column;
  private final int[] levels;
  private final int[][] membersOf;
  private final List<Gene> genes;
  private final double[] shares;
  private final Map<Integer, Mixture> mixed = new TreeMap<>();

  /** Its values, and each level's median, both before the logarithm. */
  private record Gene(double[] values, double[] medians) {
    /** How far it is on in a sample: 0 at the median of a level, and 1 at the value {@code on}. */
    double part(int sample, int off, double on) {
      return (values[sample] - medians[off]) / (on - medians[off]);
    }
  }

  OnOffGenes(Study study, @Nullable String column, Workers workers) {
    Factor labels = study.design().labels(column);
    this.column = column;
    this.levels = labels.levelsWith(Thresholds.SMALLEST_SET);
    this.membersOf = Arrays.stream(levels).mapToObj(labels::members).toArray(int[][]::new);
    this.shares = Indices.filled(labels.codes().length, Double.NaN);
    boolean possible = study.origin().logged() && levels.length > 1 && levels.length <= MOST_LEVELS;
    this.genes = possible ? switched(study, workers) : List.of();
    for (int own = 0; own < levels.length && !genes.isEmpty(); own++) {
      for (int other = 0; other < levels.length; other++) {
        if (other != own) {
          compare(own, other);
        }
      }
    }
  }

  /** Each sample's greatest share of another level; NaN where no gene can show one. */
  double[] shares() {
    return shares;
  }

  /** The samples that hold some of another level, and some of their own. */
  Collection<Mixture> mixed() {
    return mixed.values();
  }

  /** The genes that differ most between two of the levels. */
  private List<Gene> switched(Study study, Workers workers) {
    int n = shares.length;
    Gaps gaps = study.gaps();
    // Means are cheap, and rule most genes out.
    double gap = Math.log(DIFFERENT) / Math.log(2);
    GeneMatrix.GeneMeasure ofMedians =
        (block, at) ->
            range(Units.means(block, at, membersOf)) < gap / 2
                ? 0
                : range(medians(Arrays.copyOfRange(block, at, at + n)));
    double[] ranges = study.values().measure(workers, ofMedians);
    int[] wide =
        Indices.where(
            ranges.length, gene -> ranges[gene] >= gap && (gaps == null || !gaps.any(gene)));
    int[] kept =
        Arrays.stream(Indices.pick(wide, Indices.sortedBy(Indices.pick(ranges, wide))))
            .skip(Math.max(0, wide.length - GeneBudget.CHOSEN))
            .sorted()
            .toArray();
    Matrix x = study.values().ofGenes(kept).toMatrix();
    return x.rowList().stream().map(row -> new Gene(linear(row), linear(medians(row)))).toList();
  }

  private static double[] linear(double[] logs) {
    return Indices.map(logs, log -> Math.pow(2, log));
  }

  private double[] medians(double[] values) {
    return Indices.each(levels.length, k -> Sorted.median(Indices.pick(values, membersOf[k])));
  }

  private static double range(double[] values) {
    double least = values[0];
    double greatest = least;
    for (double value : values) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    return greatest - least;
  }

  private void compare(int own, int other) {
    List<Gene> foreign = onIn(other, own);
    if (foreign.isEmpty()) {
      return;
    }
    int[] members = membersOf[own];
    double[] gained = parts(foreign, own, other, members);
    double[] kept = parts(onIn(own, other), other, own, members);
    double[] sorted = Sorted.copyOf(gained);
    boolean few = foreign.size() < FEW_GENES;
    IntPredicate raised =
        i -> {
          double others =
              Sorted.without(sorted, (int) Math.round(0.8 * (sorted.length - 2)), gained[i]);
          return gained[i]
                  >= Math.max(Thresholds.MIXTURE / 2, Thresholds.mixtureStandsOut(few) * others)
              && median(foreign, gene -> gene.values[members[i]] / gene.medians[own]) >= ABOVE_OFF;
        };
    int[] usual = Indices.pick(members, Indices.where(members.length, raised.negate()));
    for (int i = 0; i < members.length; i++) {
      int sample = members[i];
      // The lowest few alone would understate the spread.
      int[] rest =
          usual.length >= Thresholds.FEWEST_SAMPLES
              ? usual
              : Indices.pick(members, Indices.without(members.length, new int[] {i}));
      boolean standsOut =
          raised.test(i) && (foreign.size() >= MANY_GENES || beyondScatter(foreign, sample, rest));
      double share =
          share(
              standsOut && !few ? ofLikeliestGuest(foreign, sample, own, other) : gained[i],
              kept[i]);
      boolean halfway =
          gained[i] + kept[i] < AS_GOOD_AS_ON
              && gained[i] < BEYOND_NEXT * Sorted.without(sorted, sorted.length - 2, gained[i]);
      if (standsOut && !halfway && share >= Thresholds.MIXTURE && share < Thresholds.MOST) {
        mixed.merge(
            sample,
            new Mixture(sample, column, levels[other], share, foreign.size()),
            (a, b) -> a.share() >= b.share() ? a : b);
      }
      shares[sample] =
          share > shares[sample] || Double.isNaN(shares[sample]) ? share : shares[sample];
    }
  }

  /**
   * Whether a sample lies far above the usual ones of its level in logarithms too, in the median
   * gene. Before the logarithm, the highest sample of a few noisy genes often looks like a mixture.
   */
  private static boolean beyondScatter(List<Gene> genes, int sample, int[] usual) {
    ToDoubleFunction<Gene> beyond =
        gene -> {
          double[] logs = Indices.each(usual.length, i -> Math.log(gene.values[usual[i]]));
          double edge = Moments.of(logs).mean() + Thresholds.FAR * Moments.sampleDeviation(logs);
          return Math.log(gene.values[sample]) - edge;
        };
    return median(genes, beyond) >= 0;
  }

  /**
   * A level's samples differ, as the stages of a tissue do. The guest is the one to which the
   * host's genes are most nearly in proportion, and the share is that proportion.
   */
  private double ofLikeliestGuest(List<Gene> foreign, int host, int own, int other) {
    return Arrays.stream(membersOf[other])
        .mapToObj(
            guest ->
                foreign.stream()
                    .filter(gene -> gene.values[guest] >= DIFFERENT * gene.medians[own])
                    .mapToDouble(gene -> gene.part(host, own, gene.values[guest]))
                    .sorted()
                    .toArray())
        .filter(ratios -> 2 * ratios.length > foreign.size() && Sorted.quantile(ratios, 0.5) > 0)
        .filter(ratios -> scatter(ratios) <= IN_PROPORTION)
        .min(Comparator.comparingDouble(OnOffGenes::scatter))
        .map(ratios -> Sorted.quantile(ratios, 0.5))
        .orElse(0.0);
  }

  private static double scatter(double[] sorted) {
    return (Sorted.quantile(sorted, 0.75) - Sorted.quantile(sorted, 0.25))
        / Sorted.quantile(sorted, 0.5);
  }

  /** From how far a sample has the other level's genes on, and its own, which are NaN if none. */
  private static double share(double gained, double kept) {
    if (Double.isNaN(kept)) {
      return gained >= AS_GOOD_AS_ON ? 1 : gained;
    }
    return gained < Thresholds.MIXTURE ? gained : gained / (gained + kept);
  }

  /** The genes that are on in one level and off in another; none if chance could have done that. */
  private List<Gene> onIn(int on, int off) {
    List<Gene> higher = higherIn(on, off, DIFFERENT);
    List<Gene> found = higherIn(on, off, Thresholds.ON_OFF);
    if (found.size() >= MANY_GENES) {
      return found;
    }
    if (found.size() < (higher.size() < MANY_GENES ? 1 : FEW_GENES)) {
      return List.of();
    }
    double[] inOn = parts(found, off, on, membersOf[on]);
    double[] inOff = parts(found, off, on, membersOf[off]);
    int right = Indices.where(inOn.length, i -> inOn[i] >= Thresholds.MIXTURE).length;
    int wrong = Indices.where(inOff.length, i -> inOff[i] >= AS_GOOD_AS_ON).length;
    int all = inOn.length + inOff.length;
    double chance =
        new HypergeometricDistribution(null, all, right + wrong, inOn.length)
            .upperCumulativeProbability(right);
    double[] sorted = Sorted.copyOf(inOn);
    boolean steady = Sorted.quantile(sorted, 0.9) <= STEADY * Sorted.quantile(sorted, 0.1);
    boolean trusted =
        found.size() < FEW_GENES ? steady && chance <= MOST_CHANCE / 10 : chance <= MOST_CHANCE;
    return trusted && inOn.length - right + wrong <= Thresholds.few(all) ? found : List.of();
  }

  private List<Gene> higherIn(int on, int off, double times) {
    return genes.stream().filter(gene -> gene.medians[on] >= times * gene.medians[off]).toList();
  }

  /** For each sample, how far some genes are on in it: 0 as in one level, and 1 as in the other. */
  private static double[] parts(List<Gene> genes, int off, int on, int[] samples) {
    return Arrays.stream(samples)
        .mapToDouble(i -> Math.max(0, median(genes, gene -> gene.part(i, off, gene.medians[on]))))
        .toArray();
  }

  private static double median(List<Gene> genes, ToDoubleFunction<Gene> value) {
    return Sorted.median(genes.stream().mapToDouble(value).toArray());
  }
}
