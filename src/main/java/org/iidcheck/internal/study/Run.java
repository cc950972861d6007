package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A recorded run, and the columns that a drift along it can take. An injection is one of the
 * study's samples, by its index, or a pool, whose indices follow theirs.
 */
public final class Run {
  /** A curve has one degree of freedom for at least this many places that hold samples. */
  private static final int PLACES_PER_DEGREE = 3;

  /** A pause longer than this part of a curve's span would leave the curve nothing to go by. */
  private static final double LONGEST_PAUSE = 0.25;

  private static final int CUBIC = 3;

  private final Design design;
  private final @Nullable Injections pools;
  private final double[] keys;
  private final @Nullable Factor batch;

  private Run(Design design, @Nullable Injections pools, double[] keys) {
    this.design = design;
    this.pools = pools;
    this.keys = keys;
    this.batch =
        Terms.only(Factor.class, Lists.join(design.batches(), design.adjustments())).stream()
            .filter(labels -> labels.levelsPresent() > 1 && inTurn(labels))
            .filter(labels -> PLACES_PER_DEGREE * labels.levelsPresent() <= design.size())
            .max(Comparator.comparingLong(Factor::levelsPresent).thenComparing(Factor::name))
            .map(this::withPools)
            .orElse(null);
  }

  /** Empty if no order was given. Pools that have no place in it are no part of it. */
  public static Optional<Run> of(Design design, @Nullable Injections pools) {
    double[] all = pools == null ? null : pools.orderValues();
    return all != null
        ? Optional.of(new Run(design, pools, all))
        : Optional.ofNullable(design.orderValues()).map(keys -> new Run(design, null, keys));
  }

  public int size() {
    return keys.length;
  }

  /** The pools' indices. */
  public int[] pools() {
    return IntStream.range(design.size(), size()).toArray();
  }

  /**
   * The finest batches that were run one after the other, for each injection; null if none were.
   */
  public @Nullable Factor batch() {
    return batch;
  }

  /** Each injection's place among all of them, from 0. */
  public double[] ranks() {
    return Sorted.midRanks(keys);
  }

  /** Whether each level has a stretch of the run to itself. Unknown labels are no level. */
  private boolean inTurn(Factor labels) {
    List<DoubleSummaryStatistics> spans =
        Arrays.stream(labels.split(Terms.known(List.of(labels), design.size())))
            .map(level -> Arrays.stream(Indices.pick(keys, level)).summaryStatistics())
            .sorted(
                Comparator.comparingDouble(DoubleSummaryStatistics::getMin)
                    .thenComparingDouble(DoubleSummaryStatistics::getMax))
            .toList();
    return IntStream.range(1, spans.size())
        .allMatch(k -> spans.get(k - 1).getMax() <= spans.get(k).getMin());
  }

  /**
   * A pool has the label that the sheet gives it or, if that gives none, that of the nearest
   * sample.
   */
  private Factor withPools(Factor labels) {
    Term own = pools == null ? null : pools.column(labels).orElse(null);
    int[] codes = Arrays.copyOf(labels.codes(), size());
    for (int pool : pools()) {
      int at = pool - design.size();
      codes[pool] =
          own instanceof Factor given && given.known(at)
              ? labels.levels().indexOf(given.label(at))
              : codes[nearestSample(pool)];
    }
    return new Factor(labels.name(), labels.levels(), codes);
  }

  private int nearestSample(int injection) {
    return Arrays.stream(design.runOrder())
        .boxed()
        .min(Comparator.comparingDouble(sample -> Math.abs(keys[sample] - keys[injection])))
        .orElseThrow();
  }

  /**
   * A term of the samples for the pools, if it is their place, or labels that come in stretches.
   */
  public Optional<Term> atPools(Term term) {
    if (term instanceof Factor labels) {
      int[] along = Indices.pick(labels.codes(), design.runOrder());
      int changes = Indices.where(along.length - 1, i -> along[i] != along[i + 1]).length;
      return changes <= labels.levelsPresent()
          ? Optional.of(withPools(labels).on(pools()))
          : Optional.empty();
    }
    Covariate line = new Covariate(term.name(), line());
    return Arrays.equals(((Covariate) term).values(), line.on(Indices.upTo(design.size())).values())
        ? Optional.of(line.on(pools()))
        : Optional.empty();
  }

  /**
   * Each sample's place among the samples, from 1. A pool stands between its neighbours' places.
   */
  private double[] line() {
    int n = design.size();
    double[] places = Arrays.copyOf(design.places(), size());
    double[] ranks = ranks();
    double[] sorted = Indices.pick(ranks, design.runOrder());
    for (int pool : pools()) {
      int next = Sorted.countBelow(sorted, ranks[pool]);
      int before = design.runOrder()[Math.max(0, next - 1)];
      int after = design.runOrder()[Math.min(n - 1, next)];
      double slope =
          before == after ? 1 : (places[after] - places[before]) / (ranks[after] - ranks[before]);
      places[pool] = places[before] + slope * (ranks[pool] - ranks[before]);
    }
    return Indices.map(places, place -> place + 1);
  }

  /** Of the most flexible curve that is tried. One through the whole run has more room. */
  public int mostDegrees() {
    return batch == null ? 8 : 5;
  }

  /** Curves of these degrees in each batch or, without batches, through the whole run. */
  public DriftShape finest(int degrees) {
    return new DriftShape(
        batch == null ? DriftShape.Kind.WHOLE_RUN : DriftShape.Kind.EACH_BATCH, degrees);
  }

  /** A shape's columns, with an entry for each injection. Short batches get fewer, or none. */
  public List<double[]> columns(DriftShape shape) {
    int[] all = Indices.upTo(size());
    List<int[]> batches =
        batch == null ? List.of() : List.of(batch.split(Terms.known(List.of(batch), size())));
    return switch (shape.kind()) {
      case NONE, LEARNED -> List.of();
      case LINE -> List.of(line());
      case WHOLE_RUN -> curves(List.of(all), shape.degrees());
      case SHARED -> curves(batches, shape.degrees());
      case EACH_BATCH ->
          batches.stream().flatMap(one -> curves(List.of(one), shape.degrees()).stream()).toList();
    };
  }

  /**
   * One curve that runs through each of some sets of injections. Its columns are at right angles,
   * have mean 0 and variance 1 in those sets, and are 0 elsewhere.
   */
  private List<double[]> curves(List<int[]> sets, int mostDegrees) {
    IntPredicate sample = i -> i < design.size();
    ToLongFunction<int[]> distinct =
        set -> Arrays.stream(set).filter(sample).mapToDouble(i -> keys[i]).distinct().count();
    long places = sets.stream().mapToLong(distinct).max().orElse(0);
    int degrees = (int) Math.min(mostDegrees, places / PLACES_PER_DEGREE);
    double[][] columns = new double[degrees][size()];
    for (int[] set : sets) {
      double[] positions = positions(set);
      for (int k = 0; k < degrees; k++) {
        double[] values = spline(positions, k, degrees);
        double mean = Moments.of(values).mean();
        for (int i = 0; i < set.length; i++) {
          columns[k][set[i]] = values[i] - mean;
        }
      }
    }
    Basis basis = new Basis();
    Arrays.stream(columns).forEach(column -> basis.add(column, 1));
    double scale = Math.sqrt(sets.stream().mapToInt(set -> set.length).sum());
    return basis.vectors().stream().map(unit -> Indices.map(unit, value -> value * scale)).toList();
  }

  /** Column k of a cubic spline with evenly spaced knots, in the truncated-power basis. */
  private static double[] spline(double[] positions, int k, int degrees) {
    double knot = -1 + 2.0 * (k + 1 - CUBIC) / (degrees + 1 - CUBIC);
    return Indices.map(
        positions, x -> k < CUBIC ? Math.pow(x, k + 1.0) : Math.pow(Math.max(0, x - knot), CUBIC));
  }

  /** From -1 to 1: by the injections' numbers or times or, across a long pause, by their ranks. */
  private double[] positions(int[] set) {
    double[] sorted = Sorted.copyOf(Indices.pick(keys, set));
    double longest = LONGEST_PAUSE * (sorted[set.length - 1] - sorted[0]);
    boolean paused =
        IntStream.range(1, set.length).anyMatch(i -> sorted[i] - sorted[i - 1] > longest);
    double[] values = paused ? Sorted.midRanks(Indices.pick(keys, set)) : Indices.pick(keys, set);
    DoubleSummaryStatistics ends = Arrays.stream(values).summaryStatistics();
    double span = ends.getMax() - ends.getMin();
    return Indices.map(values, value -> span > 0 ? 2 * (value - ends.getMin()) / span - 1 : 0);
  }
}
