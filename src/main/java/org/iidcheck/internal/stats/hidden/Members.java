package org.iidcheck.internal.stats.hidden;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.jspecify.annotations.Nullable;

/**
 * Says who is on which side of a split, and what it matches. The search cannot: it sees only what
 * the design leaves, and that is the same if a whole group, batch or subject changes sides.
 */
record Members(Stratum stratum, double[] weights) {

  /**
   * The least standard deviation of a group's own biology along a split, whose two sides lie 1
   * apart.
   */
  private static final double LEAST_BIOLOGY = 0.25;

  Split of(SplitFinder.Found found, double z) {
    Design design = stratum.design();
    ResidualSpace space = found.axes().plain();
    double[] direction = space.unit(found.sides());
    Factor groups = design.groupTerm();
    double[] crossing = design.replication().paired() ? acrossGroups(space, direction) : null;
    int group = groups.levelsPresent() < 2 || crossing != null ? -1 : within(space, direction);
    double[] sides =
        crossing != null
            ? crossing
            : group < 0 ? settled(found.sides(), direction) : cut(direction, columnsOf(group));
    double[] bySample = stratum.spread(sides);
    int[] among = group < 0 ? Indices.upTo(design.size()) : groups.members(group);
    double marked = Moments.mean(bySample, among);
    double smaller = marked == 0.5 ? 1 - bySample[among[0]] : marked < 0.5 ? 1 : 0;
    int[] samples = Indices.filter(among, i -> bySample[i] == smaller);
    double[] members = Units.means(Indices.indicator(design.size(), samples), 0, stratum.units());
    Optional<Factor> column = column(space, direction);
    Basis span =
        column.map(labels -> stratum.span(space, labels)).orElse(Basis.of(List.of(direction)));
    return new Split(
        samples,
        z,
        space.share(stratum.few(), span),
        (double) span.size() / space.rank(),
        group < 0 ? null : groups.levels().get(group),
        column.map(Factor::name).orElse(null),
        stratum.spread(new SplitSearch(found.axes(), 0).places(members)));
  }

  /** The columns with a sample of this group. */
  private int[] columnsOf(int group) {
    int[] codes = stratum.design().groupCodes();
    return Indices.where(
        stratum.units().length,
        unit -> Arrays.stream(stratum.units()[unit]).anyMatch(sample -> codes[sample] == group));
  }

  /** Those of some columns that lie above their mean along a direction, as 1. */
  private static double[] cut(double[] direction, int[] columns) {
    double mean = Moments.mean(direction, columns);
    return Indices.indicator(
        direction.length, Indices.filter(columns, i -> direction[i] > mean + Basis.ROUNDING));
  }

  /** The group that holds the split, beyond what its size alone would give it; else -1. */
  private int within(ResidualSpace space, double[] direction) {
    for (int group = 0; group < stratum.design().groupTerm().levels().size(); group++) {
      int[] columns = columnsOf(group);
      double held = Math.pow(Basis.dot(space.unit(cut(direction, columns)), direction), 2);
      double odds =
          Thresholds.MOST
              / (1 - Thresholds.MOST)
              * Math.max(1, columns.length / (direction.length - columns.length + 0.0));
      if (held > odds / (1 + odds)) {
        return group;
      }
    }
    return -1;
  }

  /** Each column's place along the genes of a direction, with the design's effects left in. */
  private double[] scores(double[] direction) {
    List<double[]> genes = stratum.values().rowList();
    IntToDoubleFunction along = g -> Basis.dot(genes.get(g), direction) * weights[g] * weights[g];
    return Basis.combination(genes, Indices.each(weights.length, along), 1);
  }

  /**
   * Within pairs, a batch that leans on the groups looks like some pairs that change more. These
   * are the sides that the genes show, if they give the same direction and cut several groups; else
   * null.
   */
  private double @Nullable [] acrossGroups(ResidualSpace space, double[] direction) {
    double[] scores = scores(direction);
    double[] sorted = Sorted.copyOf(scores);
    double middle = (Sorted.quantile(sorted, 0.1) + Sorted.quantile(sorted, 0.9)) / 2;
    double[] sides = Indices.each(scores.length, i -> scores[i] > middle ? 1 : 0);
    long cut =
        IntStream.range(0, stratum.design().groupTerm().levels().size())
            .filter(group -> SplitFinder.cuts(sides, columnsOf(group)))
            .count();
    return cut > 1 && Math.pow(Basis.dot(space.unit(sides), direction), 2) >= Thresholds.MOST
        ? sides
        : null;
  }

  /** Puts each level of the design that the split does not cut on the side that its genes show. */
  private double[] settled(double[] found, double[] direction) {
    double[] scores = scores(direction);
    double step = Basis.dot(scores, direction) / Basis.dot(found, direction);
    double[] sides = found.clone();
    List<Factor> batches = stratum.design().batchesApart();
    for (Factor factor : Terms.only(Factor.class, stratum.terms(batches))) {
      settle(sides, Indices.map(scores, score -> score / step), factor);
    }
    return sides;
  }

  /**
   * {@code scores} rise by 1 from one side to the other. A level's own biology moves them too, as
   * the levels that are cut show; where it is strong, the larger side is the safer guess.
   */
  private static void settle(double[] sides, double[] scores, Factor factor) {
    int[][] levels = factor.split(Indices.upTo(sides.length));
    int[] cut = Indices.where(levels.length, k -> SplitFinder.cuts(sides, levels[k]));
    if (cut.length == 0) {
      return;
    }
    double[] means = Units.means(scores, 0, levels);
    double[] shares = Units.means(sides, 0, levels);
    Moments base = Moments.of(Arrays.stream(cut).mapToDouble(k -> means[k] - shares[k]).toArray());
    double variance = Math.pow(Math.max(LEAST_BIOLOGY, base.deviation()), 2);
    int[] inCut = Arrays.stream(cut).flatMap(k -> Arrays.stream(levels[k])).toArray();
    double share = Moments.mean(sides, inCut);
    for (int k : Indices.without(levels.length, cut)) {
      int[] level = levels[k];
      // A group's samples were often run together, so they are only a few draws of a side.
      double odds =
          (means[k] - base.mean() - 0.5) / variance
              + Math.min(Thresholds.SMALLEST_SET, level.length) * Math.log(share / (1 - share));
      Arrays.stream(level).forEach(i -> sides[i] = odds > 0 ? 1 : 0);
    }
  }

  /** Of the columns that match, the one with the fewest levels. */
  private Optional<Factor> column(ResidualSpace space, double[] direction) {
    return Terms.only(Factor.class, Terms.all(stratum.design().others())).stream()
        .filter(column -> 2 * column.levelsPresent() <= stratum.units().length)
        .sorted(Comparator.comparingLong(Factor::levelsPresent))
        .filter(
            column -> {
              Basis span = stratum.span(space, column);
              double chance = (double) span.size() / space.rank();
              return chance <= 0.6
                  && span.squaresOf(direction) >= chance + Thresholds.NEARLY_ALL * (1 - chance);
            })
        .findFirst();
  }
}
