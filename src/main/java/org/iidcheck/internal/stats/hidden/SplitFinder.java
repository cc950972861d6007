package org.iidcheck.internal.stats.hidden;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.FactorFit;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Finds the best split in what some terms leave. It counts if its {@link Axes#evidence} outweighs
 * the number of splits that could have been chosen.
 *
 * @param cells what the earlier splits made of the samples
 */
record SplitFinder(Residuals residuals, List<Term> terms, Partition cells, Workers workers) {

  /** The log odds that splits must reach. "src/bench/run hidden" measures the false alarms. */
  private static final double LEAST_ODDS = 0.5;

  /**
   * The log odds must be this much higher for each residual dimension beyond ten. In a large study
   * the halves of an evenly spread factor would otherwise pass half of the time.
   */
  private static final double FOR_EACH_DIMENSION = 0.05;

  /** A later split may be this small, if it parts one cell into batches of three or more. */
  private static final double LEAST_PART = 1.1;

  /** z gets this many draws over the number of samples. It decides nothing, so few will do. */
  private static final int EFFORT_FOR_Z = 500;

  private static final int FEWEST_DRAWS = 5;

  /** The evidence is worked out for only this many of the splits that a search ends on. */
  private static final int KEPT = 8;

  /**
   * A search has this many starts over the number of samples, so a large study follows up only its
   * best.
   */
  private static final int EFFORT = 20_000;

  private static final int FEWEST_STARTS = 12;

  /**
   * The best split in some space.
   *
   * @param sides 0 or 1 for each sample
   * @param odds the log odds for it, against independent samples
   */
  record Found(double[] sides, double odds, Axes axes) {}

  /**
   * The best split, if it counts. Noisy samples against quiet ones would pass for a batch, so each
   * is divided by its noise. That is measured beside a first guess at the split, or a small batch
   * would look like noise.
   */
  Optional<Found> best() {
    int n = cells.samples();
    ResidualSpace space = ResidualSpace.of(n, terms);
    if (space.rank() < Thresholds.FEWEST_SAMPLES) {
      return Optional.empty();
    }
    List<Found> guesses = ranked(Axes.of(residuals, space), List.of(), Integer.MAX_VALUE, workers);
    for (int round = 0; round < FactorFit.ROUNDS && !guesses.isEmpty(); round++) {
      ResidualSpace beside =
          ResidualSpace.of(n, Lists.join(terms, List.of(new Covariate("", guesses.get(0).sides))));
      double[] rough = Axes.of(residuals, beside).noise();
      double[] noise = Axes.of(residuals, beside, beside.dividedBy(rough)).noise();
      Axes even = Axes.of(residuals, space, space.dividedBy(noise));
      guesses = ranked(even, guesses, Integer.MAX_VALUE, workers);
      if (!guesses.isEmpty() && beside.spanOf(List.of(guesses.get(0).sides)).size() == 0) {
        break;
      }
    }
    double least = LEAST_ODDS + FOR_EACH_DIMENSION * Math.max(0, space.rank() - 10);
    return guesses.stream().findFirst().filter(found -> found.odds >= least);
  }

  /** The ends of a search that also starts from some guesses, the best first. */
  private List<Found> ranked(Axes axes, List<Found> guesses, int lines, Workers crew) {
    SplitSearch search = new SplitSearch(axes, cells.count() > 1 ? LEAST_PART : leastSize());
    int fresh =
        guesses.isEmpty() ? Math.max(FEWEST_STARTS, EFFORT / cells.samples()) : FEWEST_STARTS;
    List<double[]> starts =
        Lists.join(guesses.stream().map(Found::sides).toList(), search.starts(lines, fresh));
    return search.ends(starts, crew).stream()
        .limit(KEPT)
        .map(end -> withWholeCells(end, axes))
        .filter(found -> Double.isFinite(found.odds))
        .sorted(Comparator.comparingDouble(found -> -found.odds))
        .toList();
  }

  /**
   * Where a split cuts a few samples off an earlier batch, it puts them back if that is likelier.
   */
  private Found withWholeCells(double[] sides, Axes axes) {
    Found best = judged(sides, axes);
    for (int cell = 0; cells.count() > 1 && cell < cells.count(); cell++) {
      double share = Moments.mean(sides, cells.members(cell));
      if (share > 0 && share < 1) {
        double[] whole = best.sides.clone();
        Arrays.stream(cells.members(cell)).forEach(sample -> whole[sample] = Math.rint(share));
        Found other = judged(whole, axes);
        best = other.odds > best.odds ? other : best;
      }
    }
    return best;
  }

  private Found judged(double[] sides, Axes axes) {
    double size = Math.pow(Basis.length(axes.plain().residuals(sides)), 2);
    boolean large =
        size >= leastSize() || (size >= LEAST_PART && cells.count() > 1 && partsOneCell(sides));
    double odds = axes.evidence(sides) - choices(sides) + sameIn(axes.plain(), sides);
    return new Found(sides, large ? odds : Double.NEGATIVE_INFINITY, axes);
  }

  /**
   * The least sum of squares that the design may leave of a split. One or two samples that stand
   * apart are outliers or copies, and leave less; but among a dozen, so would a lopsided batch.
   */
  private double leastSize() {
    return Math.min(2.2, Math.max(1.4, 0.1 * cells.samples()));
  }

  private boolean partsOneCell(double[] sides) {
    int[] cut = Indices.where(cells.count(), cell -> cuts(sides, cells.members(cell)));
    return cut.length == 1
        && Arrays.stream(Units.by(cells.members(cut[0]), sample -> sides[sample]))
            .allMatch(part -> part.length >= Thresholds.SMALLEST_SET);
  }

  /**
   * The logarithm of how many splits are as likely beforehand. A later split leaves each earlier
   * cell whole half of the time, so that several batches cost little more than two.
   */
  private double choices(double[] sides) {
    double bits = -1;
    for (int cell = 0; cell < cells.count(); cell++) {
      int[] members = cells.members(cell);
      bits += (cuts(sides, members) ? members.length : 1) + (cells.count() > 1 ? 1 : 0);
    }
    return bits * Math.log(2);
  }

  /**
   * The logarithm of how many of those are the same split. Moving a whole group or subject to the
   * other side changes nothing, since its mean is removed.
   */
  private static double sameIn(ResidualSpace space, double[] sides) {
    Partition means = space.cells();
    return Math.log(2)
        * Indices.where(means.count(), cell -> !cuts(sides, means.members(cell))).length;
  }

  static boolean cuts(double[] sides, int[] members) {
    return Arrays.stream(members).anyMatch(sample -> sides[sample] != sides[members[0]]);
  }

  /** How many standard deviations a split lies above the same search in axes rotated at random. */
  double z(Found found, long seed, int index) {
    double[] odds = new double[Math.max(FEWEST_DRAWS, EFFORT_FOR_Z / cells.samples())];
    workers.forEach(
        odds.length,
        draw -> {
          Axes rotated = found.axes.rotated(RandomStreams.SPLITS.open(seed, index, draw));
          // Among many samples, one start is as good as another here.
          int lines = Limits.large(cells.samples()) ? 1 : Integer.MAX_VALUE;
          List<Found> ends = ranked(rotated, List.of(), lines, Workers.SERIAL);
          odds[draw] = ends.isEmpty() ? Double.NaN : ends.get(0).odds;
        });
    Moments chance = Moments.of(Indices.filter(odds, Double::isFinite));
    return (found.odds - chance.mean()) / chance.deviation();
  }
}
