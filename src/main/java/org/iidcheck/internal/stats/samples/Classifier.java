package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.samples.TechnicalReplicates.Agreement;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Names samples and pairs from the detectors' scores, by the {@link Thresholds}. Each sample is
 * named for one reason: a copy before a mixture, that before an outlier, and that before a doubtful
 * label.
 */
final class Classifier {
  private static final double HIGHEST_SCORE = 100;

  private final Design design;
  private final int n;
  private final Geometry geometry;
  private final Neighbours neighbours;
  private final Map<List<Integer>, ClosePair> pairs = new LinkedHashMap<>();
  private final double[] pairScores;
  private final List<Neighbours.Circle> closeSets;
  private final Set<Integer> noisy = new HashSet<>();
  private final Map<Integer, Mixture> mixtures = new TreeMap<>();
  private final Map<Integer, Doubt> doubts = new LinkedHashMap<>();

  Classifier(Design design, Geometry geometry, Neighbours neighbours) {
    this.design = design;
    this.n = design.size();
    this.geometry = geometry;
    this.neighbours = neighbours;
    this.pairScores = new double[n];
    this.closeSets = closeSets();
  }

  /**
   * Among shallow libraries the closest two look like one by chance. So those count only if their
   * other neighbours are as close or far off, and never as sums of cells, which vary least.
   */
  void technicalReplicates(TechnicalReplicates counts, boolean ofCells, Workers workers) {
    Agreement[][] all = new Agreement[n][];
    workers.forEach(n, a -> all[a] = counts.compare(a, neighbours.of(a)));
    for (int a = 0; a < n; a++) {
      DoubleStream excesses = Arrays.stream(all[a]).mapToDouble(Agreement::excess);
      double next = excesses.filter(excess -> excess > Thresholds.BY_BIOLOGY).min().orElse(0);
      double bound = Thresholds.technicalBound(!ofCells && next >= Thresholds.FAR);
      for (int k = 0; k < all[a].length; k++) {
        if (all[a][k].excess() <= 1 && all[a][k].ruledOut() <= bound) {
          name(a, neighbours.of(a)[k], ClosePair.Kind.TECHNICAL, all[a][k].ruledOut());
        }
      }
    }
  }

  void copies() {
    boolean many = !closeSets.isEmpty();
    for (int a = 0; a < n; a++) {
      for (int b : neighbours.of(a)) {
        double score = Math.min(copyScore(a, b, many), copyScore(b, a, many));
        raise(a, score);
        if (score >= 1) {
          name(a, b, ClosePair.Kind.COPY, Double.NaN);
        }
      }
    }
  }

  /** As seen from a; 1 at the threshold. */
  private double copyScore(int a, int b, boolean many) {
    double best = 0;
    for (Neighbours.Circle circle : neighbours.circles(a)) {
      double byRatio =
          (circle.others().length == 1 ? Thresholds.COPY : Thresholds.COPY_AMONG_COPIES)
              / circle.ratio();
      // A whole group or batch may stand apart by its biology.
      double byGap =
          circle.spare() == 0
              ? 0
              : (many ? Thresholds.COPY_AMONG_COPIES : Thresholds.BEYOND_DOUBT) / circle.gap();
      double score = Math.max(byRatio, byGap) / (circle.spare() <= 1 ? Thresholds.AMONG_FEW : 1);
      best = circle.holds(b) ? Math.max(best, score) : best;
    }
    return best;
  }

  /** If many samples have close partners that the design does not explain, a circle of each. */
  private List<Neighbours.Circle> closeSets() {
    Stream<Neighbours.Circle> circles =
        IntStream.range(0, n).mapToObj(this::closest).flatMap(Optional::stream);
    List<Neighbours.Circle> close = circles.filter(this::mutual).toList();
    // Two sets are more likely two conditions that nobody named.
    double sets = close.stream().mapToDouble(circle -> 1.0 / (circle.others().length + 1)).sum();
    return close.size() >= Thresholds.MANY * n && Math.round(sets) >= Thresholds.SMALLEST_SET
        ? close
        : List.of();
  }

  private boolean mutual(Neighbours.Circle circle) {
    return Arrays.stream(circle.others())
        .allMatch(b -> closest(b).filter(own -> own.holds(circle.sample())).isPresent());
  }

  private Optional<Neighbours.Circle> closest(int sample) {
    return neighbours.circles(sample).stream()
        .filter(circle -> circle.spare() > 0 && circle.gap() <= Thresholds.NOISY_COPY)
        .min(Comparator.comparingDouble(Neighbours.Circle::gap));
  }

  /**
   * Close sets are replicates of something. If a column of the sheet says what, the screen will.
   */
  void unnamedReplicates() {
    long tight = closeSets.stream().filter(circle -> circle.gap() <= Thresholds.REPLICATE).count();
    if (tight < Thresholds.MANY * n && closeSets.size() < Thresholds.NEARLY_ALL * n) {
      return;
    }
    for (Factor column : Terms.only(Factor.class, Terms.all(design.others()))) {
      if (2 * closeSets.stream().filter(circle -> neighbours.explains(column, circle)).count()
          > closeSets.size()) {
        return;
      }
    }
    for (Neighbours.Circle circle : closeSets) {
      for (int b : circle.others()) {
        if (Stream.of(circle.sample(), b).noneMatch(i -> relabelled(i) || noisy.contains(i))) {
          name(circle.sample(), b, ClosePair.Kind.RELATED, Double.NaN);
        }
      }
    }
  }

  void outliers(double[] scores) {
    IntStream.range(0, n)
        .filter(sample -> scores[sample] >= Thresholds.outlier(n) && !paired(sample))
        .forEach(noisy::add);
  }

  /** An outlier's noise can throw it anywhere between the groups. */
  void groupLabels(List<Doubt> found) {
    for (Doubt doubt : found) {
      int sample = doubt.sample();
      Doubt earlier = doubts.get(sample);
      // A swap in one column says more than a lone doubt in another.
      boolean saysMore =
          doubt.partner() != Doubt.NONE && earlier != null && earlier.partner() == Doubt.NONE;
      if (!paired(sample) && !noisy.contains(sample) && (!relabelled(sample) || saysMore)) {
        doubts.put(sample, doubt);
      }
    }
  }

  /**
   * On/off genes say more than a place between the groups, which a small share already moves far.
   */
  void mixtures(OnOffGenes genes) {
    for (Mixture found : genes.mixed()) {
      Doubt doubt = doubts.get(found.sample());
      if (doubt == null || Objects.equals(doubt.column(), found.column())) {
        doubts.remove(found.sample());
        mixtures.putIfAbsent(found.sample(), found);
      }
    }
  }

  /**
   * A sample that fails is unlike its siblings too. Both of a broken pair lack their partner, and
   * are only as noisy as that makes them.
   */
  void subjectLabels(List<Doubt> found, double[] noise) {
    IntPredicate failed =
        a ->
            IntStream.range(0, n)
                .filter(b -> b != a && design.sameSubject(a, b))
                .allMatch(b -> noise[a] > Thresholds.BY_BIOLOGY * noise[b]);
    for (Doubt doubt : found) {
      int sample = doubt.sample();
      if (!paired(sample)
          && !mixtures.containsKey(sample)
          && noisy.stream().noneMatch(a -> design.sameSubject(sample, a) && failed.test(a))) {
        doubts.putIfAbsent(sample, doubt);
      }
    }
  }

  /** The samples to seek relatives among: one of each set of copies, and none that is mixed up. */
  int[] distinct() {
    IntStream mixedUp = doubts.values().stream().filter(Doubt::ofSubject).mapToInt(Doubt::sample);
    return Indices.without(
        n, IntStream.concat(Arrays.stream(ClosePair.spares(pairs(), n)), mixedUp).toArray());
  }

  /**
   * Outliers are alike by their fault, so one counts only as a clear copy of a quiet sample: then
   * its noise is that of the copying. So does a sample that is filed under another group.
   */
  void relatives(Geometry even, double[] outlierScores, Workers workers) {
    int[] samples = distinct();
    boolean enough = samples.length >= Thresholds.FEWEST_FOR_RELATIVES;
    double limit = Thresholds.outlier(n);
    double[] noise = Indices.each(n, sample -> relabelled(sample) ? limit : outlierScores[sample]);
    for (Relatives.Pair pair : Relatives.of(even, design, samples, workers)) {
      int a = pair.a();
      int b = pair.b();
      boolean clear = pair.score() >= Thresholds.CLEARLY_RELATED;
      boolean close = neighbours.ratio(a, b) <= Thresholds.NOISY_COPY;
      boolean faulty = noise[a] >= limit || noise[b] >= limit;
      boolean quiet = Math.min(noise[a], noise[b]) < Thresholds.BY_BIOLOGY;
      if ((!faulty || (clear && quiet)) && (close || (enough && !alikeByDesign(a, b)))) {
        raise(a, pair.score());
        raise(b, pair.score());
        if (pair.score() >= 1) {
          boolean copy = close && enough && clear;
          name(a, b, copy ? ClosePair.Kind.COPY : ClosePair.Kind.RELATED, Double.NaN);
        }
      }
    }
  }

  /** Whether two samples share a small group, batch or level of an adjusted column. */
  private boolean alikeByDesign(int a, int b) {
    return Terms.only(Factor.class, Lists.join(design.model(), design.batches())).stream()
        .filter(factor -> factor.known(a) && factor.codes()[a] == factor.codes()[b])
        .anyMatch(factor -> factor.members(factor.codes()[a]).length < Thresholds.FEWEST_SAMPLES);
  }

  private void name(int a, int b, ClosePair.Kind kind, double ruledOut) {
    int first = Math.min(a, b);
    int second = Math.max(a, b);
    pairs.putIfAbsent(
        List.of(first, second),
        new ClosePair(first, second, kind, geometry.correlation(first, second), ruledOut));
    raise(a, 1);
    raise(b, 1);
  }

  private void raise(int sample, double score) {
    pairScores[sample] = Math.max(pairScores[sample], Math.min(HIGHEST_SCORE, score));
  }

  /** A pair is named exactly if its score reaches 1. */
  private boolean paired(int sample) {
    return pairScores[sample] >= 1;
  }

  /** Those named so far, the most alike first. */
  List<ClosePair> pairs() {
    return pairs.values().stream()
        .sorted(
            Comparator.comparing(ClosePair::kind).thenComparingDouble(pair -> -pair.correlation()))
        .toList();
  }

  double[] pairScores() {
    return pairScores;
  }

  int[] namedOutliers() {
    return Indices.where(n, i -> noisy.contains(i) && !paired(i) && !relabelled(i));
  }

  /**
   * For each sample, the first of its row of outliers that were run one after another and share a
   * fault which no recorded batch explains. Any other sample stands for itself.
   */
  int[] blocks(Geometry unscaled) {
    double[] outlying = Indices.indicator(n, namedOutliers());
    int[] run = design.runOrder();
    int[] places = Indices.where(n - 1, i -> outlying[run[i]] > 0 && outlying[run[i + 1]] > 0);
    int[] first = Indices.upTo(n);
    if (places.length > 0) {
      List<Factor> batches = design.batchesApart();
      Geometry left = unscaled.without(Lists.join(design.model(), batches));
      Arrays.stream(places)
          .filter(i -> left.correlation(run[i], run[i + 1]) >= Thresholds.ALIKE)
          .forEach(i -> first[run[i + 1]] = first[run[i]]);
    }
    return first;
  }

  /** Whether some or all of a sample belongs elsewhere. */
  private boolean relabelled(int sample) {
    return doubts.containsKey(sample) || mixtures.containsKey(sample);
  }

  List<Mixture> namedMixtures() {
    return mixtures.values().stream().filter(found -> !paired(found.sample())).toList();
  }

  List<Doubt> doubts() {
    return doubts.values().stream().filter(doubt -> !paired(doubt.sample())).toList();
  }
}
