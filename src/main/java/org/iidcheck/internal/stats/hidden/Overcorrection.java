package org.iidcheck.internal.stats.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * A column whose levels differ less than chance allows, as they do once a tool such as ComBat has
 * removed its effect. The noise that went with it is then missing from every later test.
 *
 * @param share of the typical gene's variance that the design leaves
 * @param chanceShare what labels assigned at random would explain
 */
public record Overcorrection(
    @Stored("column") String column,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare) {
  /** A column that explains over this share of what chance would was not corrected for. */
  private static final double WORTH_A_TEST = 0.6;

  /**
   * Replicates that were spread evenly over a column's levels make its variance small too, but no
   * smaller than that of the weakest quarter of the other patterns. So a corrected column's
   * variance must be under this fraction of theirs.
   */
  private static final double QUIETER = 0.7;

  /**
   * Where nothing hints at such replicates, this fraction of chance is enough. ComBat leaves a
   * third.
   */
  private static final double MOST_LEFT = 0.42;

  /**
   * A column hints at replicates if its levels take this fraction of the dimensions, and explain
   * {@link #LIKE_SUBJECTS} times what chance would.
   */
  private static final double MANY_LEVELS = 0.15;

  private static final double LIKE_SUBJECTS = 1.25;

  /** The likelihood ratio, for each column that is looked at. Its mean is 1 if nothing is amiss. */
  private static final double LEAST_RATIO = 10;

  /**
   * Real samples reach that ratio too often, so a column that is not {@link #QUIETER} needs this
   * one.
   */
  private static final double LEAST_RATIO_ALONE = 70;

  /** This share of the median eigenvalue is added to each, since a correction may leave 0. */
  private static final double RIDGE = 0.02;

  /** A column's directions, and how many times its share by chance it seems to explain. */
  private record Look(Factor column, Basis span, double chance, double times) {}

  /**
   * Of the recorded batches and the sheet's other columns.
   *
   * @param paired whether many samples are known to be close to another
   */
  static List<Overcorrection> of(Stratum stratum, boolean paired, Workers workers) {
    Design design = stratum.design();
    ResidualSpace space = stratum.space(List.of());
    if (space.rank() < Thresholds.SMALLEST_SET) {
      return List.of();
    }
    List<Look> looks = new ArrayList<>();
    for (Factor column :
        Terms.only(Factor.class, Lists.join(design.batches(), Terms.all(design.others())))) {
      Basis span =
          column.constantWithin(stratum.units()) ? stratum.span(space, column) : new Basis();
      if (span.size() > 0) {
        double chance = (double) span.size() / space.rank();
        looks.add(new Look(column, span, chance, space.share(stratum.few(), span) / chance));
      }
    }
    List<Look> suspects =
        looks.stream()
            .filter(look -> look.times <= WORTH_A_TEST && look.chance <= 0.5)
            .filter(look -> look.column.members(Factor.UNLABELLED).length == 0)
            .toList();
    if (suspects.isEmpty()) {
      return List.of();
    }
    boolean replicates =
        paired
            || looks.stream()
                .anyMatch(look -> look.chance >= MANY_LEVELS && look.times >= LIKE_SUBJECTS);
    Residuals residuals = Residuals.of(stratum.values(), space, 1, workers);
    double[] values = Axes.of(residuals, space).values();
    List<Overcorrection> found = new ArrayList<>();
    for (Look look : suspects) {
      double variance = variance(stratum, residuals.weights(), look.span);
      double share = space.share(stratum.values(), look.span);
      double ratio = Math.exp(logRatio(values, variance) * look.span.size()) / looks.size();
      boolean quieter =
          variance <= QUIETER * values[(values.length - look.span.size() - 1) * 3 / 4];
      if (quieter
          ? ratio >= LEAST_RATIO
          : ratio >= LEAST_RATIO_ALONE && !replicates && share <= MOST_LEFT * look.chance) {
        found.add(new Overcorrection(look.column.name(), share, look.chance));
      }
    }
    return found;
  }

  /** The weighted genes' mean square along each of some directions. */
  private static double variance(Stratum stratum, double[] weights, Basis span) {
    return IntStream.range(0, weights.length)
            .mapToDouble(g -> weights[g] * weights[g] * span.squaresOf(stratum.values().row(g)))
            .sum()
        / weights.length
        / span.size();
  }

  /** As {@link Axes#evidence}, for a direction that lies within the weakest patterns. */
  private static double logRatio(double[] values, double variance) {
    double ridge = RIDGE * Sorted.median(values);
    return Arrays.stream(values).map(value -> Math.log((value + ridge) / (variance + ridge))).sum()
        / 2;
  }
}
