package org.iidcheck.internal.stats.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Scores how far each sample sits toward another group, where the rest separate clearly. The groups
 * may also be the levels of an adjusted column, or of a factor of the groups.
 */
final class GroupLabels {
  /** Few genes, as for sex; some; and many. */
  private static final int[] GENE_COUNTS = {8, 100, 2000};

  /**
   * Some few genes always split the samples in two. For each count, this is how likely an unrelated
   * split may be to come as close to the labels.
   */
  private static final double[] MOST_CHANCE = {0.005, 0.05, 1};

  private static final int MOST_GROUPS_FOR_ALL_PAIRS = 4;

  /** Nearly any split of fewer samples is one swap away from the labels. */
  private static final int FEWEST_FOR_TWICE = 8;

  /** In standard errors. */
  private static final double SHORT = 3;

  private final Study study;
  private final Design design;
  private final Factor groups;

  /** Whether the labels are one of the {@link Design#groupFactors}. */
  private final boolean ofFactor;

  private final Geometry geometry;

  /** Wrong labels widen the genes that differ, so scaling within the groups would hide those. */
  private final Geometry unscaled;

  private final Workers workers;
  private final double[] offsets;
  private final double[] scores;
  private final int[] sitsIn;
  private final boolean[] leaning;

  private record Pair(int first, int second) {}

  GroupLabels(Study study, Factor groups, Geometry geometry, Geometry unscaled, Workers workers) {
    this.unscaled = unscaled;
    this.groups = groups;
    this.study = study;
    this.design = study.design();
    this.geometry = geometry;
    this.ofFactor = Terms.names(design.groupFactors()).contains(groups.name());
    this.workers = workers;
    this.scores = Indices.filled(design.size(), Double.NaN);
    this.sitsIn = new int[design.size()];
    this.leaning = new boolean[design.size()];
    Arrays.fill(sitsIn, Doubt.NONE);
    List<Pair> comparisons = comparisons();
    this.offsets = comparisons.isEmpty() ? new double[0] : Columns.means(study.values());
    comparisons.forEach(this::compare);
    int[] far = Indices.where(sitsIn.length, i -> sitsIn[i] != Doubt.NONE);
    for (int k = 0; k < far.length && far.length <= Thresholds.few(sitsIn.length); k++) {
      sitsIn[far[k]] = home(far[k]);
    }
  }

  /**
   * A sample lies toward every group that is unlike its label, so the one that showed it must hold
   * against the nearest others, each on their own line.
   */
  private int home(int sample) {
    int[] codes = groups.codes();
    int home = sitsIn[sample];
    double[] distances = Indices.each(groups.levels().size(), level -> distanceTo(sample, level));
    for (int rival : Indices.least(distances, MOST_GROUPS_FOR_ALL_PAIRS)) {
      int[] own = settledIn(home);
      int[] others = settledIn(rival);
      if (rival != home && rival != codes[sample] && Math.min(own.length, others.length) > 1) {
        int[] samples =
            Stream.of(new int[] {sample}, own, others).flatMapToInt(Arrays::stream).toArray();
        GroupAxis axis = new GroupAxis(study, samples, i -> codes[i] == rival, offsets, workers);
        double[][] places = axis.places(i -> i > 0, GENE_COUNTS);
        double place = Arrays.stream(places).mapToDouble(line -> line[0]).average().orElseThrow();
        home = place > 0.5 ? rival : home;
      }
    }
    return home;
  }

  private int[] settledIn(int group) {
    return Indices.filter(groups.members(group), i -> sitsIn[i] == Doubt.NONE);
  }

  /** A whole group may lie toward another level, as the treated do before their first dose. */
  private boolean leftItsGroup(int sample) {
    Factor cells = design.groupTerm();
    double own = unscaled.medianDistance(sample, cells.members(cells.codes()[sample]));
    return own
        >= Thresholds.BY_BIOLOGY * unscaled.toNearest(sample, other -> !groups.same(sample, other));
  }

  /**
   * How far each sample lies toward another group, from 0 to 1; NaN where no two groups separate
   * clearly.
   */
  double[] scores() {
    return scores;
  }

  /** The samples that sit in another group, as labels of this column. */
  List<Doubt> doubts(@Nullable String column) {
    int[] far = Indices.where(sitsIn.length, i -> sitsIn[i] != Doubt.NONE);
    int[] codes = groups.codes();
    double[] places = design.places();
    // A partner went the other way. It is of the subject if one is, else the nearest in the run.
    IntUnaryOperator likeliest =
        a ->
            Arrays.stream(far)
                .filter(b -> sitsIn[a] == codes[b] && sitsIn[b] == codes[a])
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        b -> design.sameSubject(a, b) ? -1 : Math.abs(places[a] - places[b])))
                .orElse(Doubt.NONE);
    List<Doubt> doubts = new ArrayList<>();
    for (int a : far) {
      int b = likeliest.applyAsInt(a);
      boolean mutual = b != Doubt.NONE && likeliest.applyAsInt(b) == a;
      doubts.add(new Doubt(a, sitsIn[a], mutual ? b : Doubt.NONE, column, leaning[a]));
    }
    return doubts;
  }

  /** All pairs of groups or, of many, those between which some sample has its nearest neighbour. */
  private List<Pair> comparisons() {
    int[] large = groups.levelsWith(Thresholds.SMALLEST_SET);
    boolean all = large.length <= MOST_GROUPS_FOR_ALL_PAIRS;
    Set<Pair> touching = new HashSet<>();
    for (int sample = 0; !all && sample < design.size(); sample++) {
      int a = groups.codes()[sample];
      int b = groups.codes()[geometry.nearest(sample, 1, other -> true)[0]];
      touching.add(new Pair(Math.min(a, b), Math.max(a, b)));
    }
    return Arrays.stream(large)
        .boxed()
        .flatMap(a -> Arrays.stream(large).filter(b -> b > a).mapToObj(b -> new Pair(a, b)))
        .filter(pair -> all || touching.contains(pair))
        .toList();
  }

  private void compare(Pair pair) {
    int[] codes = groups.codes();
    int[] samples =
        Indices.where(codes.length, i -> codes[i] == pair.first || codes[i] == pair.second);
    GroupAxis axis = new GroupAxis(study, samples, i -> codes[i] == pair.second, offsets, workers);
    IntPredicate second = i -> codes[samples[i]] == pair.second;
    double[] toward = onClearestLine(axis, samples, second);
    if (toward == null) {
      return;
    }
    markSubgroup(samples, toward, second);
    markSubgroup(samples, toward, second.negate());
    for (int i = 0; i < samples.length; i++) {
      int sample = samples[i];
      if (toward[i] >= Thresholds.FAR_SIDE) {
        if (ofFactor && !leftItsGroup(sample)) {
          continue;
        }
        int other = second.test(i) ? pair.first : pair.second;
        int earlier = sitsIn[sample];
        if (earlier == Doubt.NONE || distanceTo(sample, other) < distanceTo(sample, earlier)) {
          sitsIn[sample] = other;
        }
      }
      scores[sample] = scores[sample] > toward[i] ? scores[sample] : toward[i];
    }
  }

  /** How far each sample lies toward the other group; null if no count of genes parts them. */
  private double @Nullable [] onClearestLine(GroupAxis axis, int[] samples, IntPredicate second) {
    int n = samples.length;
    double[][] first = axis.places(i -> true, GENE_COUNTS);
    double clearest = Thresholds.FAR;
    double[] best = null;
    for (int k = 0; k < GENE_COUNTS.length; k++) {
      double[] places =
          n > 2 * Thresholds.FEWEST_SAMPLES || axis.mostlyRight(first[k])
              ? first[k]
              : axis.withoutWorst(first[k], GENE_COUNTS[k]);
      IntPredicate trusted = axis.onOwnSide(places);
      boolean suspects = Indices.where(n, trusted).length < n;
      if (!axis.mostlyRight(places) || (suspects && !beyondChance(samples, trusted, k))) {
        continue;
      }
      double[] redrawn = suspects ? axis.places(trusted, GENE_COUNTS[k])[0] : places;
      Optional<double[]> adjusted =
          suspects ? besideDesign(samples, redrawn, trusted) : Optional.empty();
      double[] again = adjusted.orElse(redrawn);
      double[] inFirst = Indices.pick(again, Indices.where(n, trusted.and(second.negate())));
      double[] inSecond = Indices.pick(again, Indices.where(n, trusted.and(second)));
      // The noisier group decides, or its own strays would pass for swaps.
      double spread = Math.max(Moments.sampleDeviation(inFirst), Moments.sampleDeviation(inSecond));
      double low = Moments.of(inFirst).mean();
      double gap = Moments.of(inSecond).mean() - low;
      double[] toward =
          Indices.each(n, i -> (second.test(i) ? low + gap - again[i] : again[i] - low) / gap);
      double farthest = Arrays.stream(toward).max().orElseThrow();
      // Suspects that are all within reach of their own group are only its tail.
      boolean tail =
          farthest >= Thresholds.FAR_SIDE && farthest * gap < Thresholds.strayBeyond(n) * spread;
      // A line that was mostly a batch looks clear without it, but any other says more.
      double clarity =
          adjusted.isPresent() ? Math.min(gap / spread, Math.nextUp(Thresholds.FAR)) : gap / spread;
      if (clarity > clearest && !tail) {
        clearest = clarity;
        best = toward;
      }
    }
    return best;
  }

  /**
   * Wrongly labelled samples lie where the other group does. Many that stop short of it are a
   * subgroup. So are more than mistakes would be, if the groups differ in a few genes only.
   */
  private void markSubgroup(int[] samples, double[] toward, IntPredicate side) {
    IntPredicate far = i -> toward[i] >= Thresholds.FAR_SIDE;
    int[] crowd = Indices.where(samples.length, side.and(far));
    if (crowd.length > Thresholds.SMALLEST_SET) {
      double[] usual = Indices.pick(toward, Indices.where(samples.length, side.or(far).negate()));
      double error = Moments.sampleDeviation(usual) / Math.sqrt(crowd.length);
      int[] others = Indices.pick(samples, Indices.where(samples.length, far.negate()));
      boolean subgroup =
          (crowd.length > Thresholds.few(design.size())
                  && separation(others) < Thresholds.BY_BIOLOGY)
              || 1 - Moments.mean(toward, crowd) > SHORT * error;
      Arrays.stream(crowd).forEach(i -> leaning[samples[i]] = subgroup);
    }
  }

  /**
   * The squared distance between the groups' samples, over that within them. It leaves out pairs
   * that differ in a factor which crosses these labels.
   */
  private double separation(int[] samples) {
    List<Factor> crossing =
        design.groupFactors().stream().filter(other -> ofFactor && crosses(other)).toList();
    BiPredicate<Integer, Integer> counts =
        (a, b) -> crossing.stream().allMatch(other -> other.same(a, b));
    return unscaled.meanDistance(samples, counts.and((a, b) -> !groups.same(a, b)))
        / unscaled.meanDistance(samples, counts.and(groups::same));
  }

  private boolean crosses(Factor other) {
    return Factor.cells("", List.of(other, groups), design.size()).levelsPresent()
        > Math.max(other.levelsPresent(), groups.levelsPresent());
  }

  /**
   * The places without the effect of a batch or another column, if the suspects sit where they do
   * for that: if it takes away half of the squared distance between them and their groups.
   */
  private Optional<double[]> besideDesign(int[] samples, double[] places, IntPredicate trusted) {
    List<Term> own = List.of(groups.on(samples));
    List<Term> all =
        ofFactor
            ? Lists.join(design.adjustments(), design.batches())
            : design.declaredAnd(design.batches());
    List<Term> terms =
        Terms.on(all.stream().filter(term -> !term.equals(groups)).toList(), samples);
    int[] suspects = Indices.where(samples.length, trusted.negate());
    ToDoubleFunction<List<Term>> left =
        model -> {
          ResidualSpace space = ResidualSpace.of(samples.length, model);
          double[] residuals = space.residuals(places);
          // As the other samples predict each, or a term would be fitted to the suspect itself.
          double[] factors = space.leavingOut();
          return Arrays.stream(suspects)
              .mapToDouble(i -> Double.isNaN(factors[i]) ? 0 : residuals[i] * factors[i])
              .map(miss -> miss * miss)
              .sum();
        };
    ToDoubleFunction<Term> beside = term -> left.applyAsDouble(Lists.join(own, List.of(term)));
    // A label that most samples have to themselves would explain anything.
    return Terms.unknownApart(terms).stream()
        .filter(term -> 2 * term.columns().size() <= samples.length)
        .min(Comparator.comparingDouble(beside))
        .filter(term -> beside.applyAsDouble(term) < left.applyAsDouble(own) / 2)
        .map(term -> ResidualSpace.of(samples.length, own).removalOf(List.of(term)).apply(places));
  }

  /**
   * Whether the split that the suspects' moving would give is more than some other trait of the
   * samples.
   */
  private boolean beyondChance(int[] samples, IntPredicate trusted, int scale) {
    int[] kept = Indices.where(samples.length, trusted);
    BinomialDistribution coins = new BinomialDistribution(null, samples.length, 0.5);
    double chance = 2 * coins.cumulativeProbability(samples.length - kept.length);
    // Where chance could do it, the groups must be what most sets the samples apart.
    double needed =
        chance > MOST_CHANCE[1]
            ? (samples.length < FEWEST_FOR_TWICE ? 2.5 : 2)
            : chance > MOST_CHANCE[0] ? 1.5 : 0;
    return chance <= MOST_CHANCE[scale]
        && (needed == 0 || separation(Indices.pick(samples, kept)) >= needed);
  }

  private double distanceTo(int sample, int group) {
    return geometry.medianDistance(sample, groups.members(group));
  }
}
