package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * What counts as one replicate. Samples that share a subject and a condition are one value, their
 * mean. Where subjects are compared with each other, so are all of a subject's samples.
 *
 * @param by the subjects, or a batch that stands in for them; null if each sample counts
 * @param paired whether groups are compared within the levels of {@code by}, which is then a term
 * @param units the samples behind each value
 */
public record Replication(@Nullable Factor by, boolean paired, int[][] units) {
  /**
   * For a study as a whole. It is paired if most samples come from subjects that stand in several
   * groups, and those link all groups.
   */
  public static Replication of(@Nullable Factor by, Factor groups) {
    return of(by, groups, Indices.upTo(groups.codes().length));
  }

  /** The same for some samples, none of which is unknown in {@code by}. */
  static Replication of(@Nullable Factor by, Factor groups, int[] samples) {
    return by == null
        ? new Replication(null, false, Units.single(samples))
        : new Replication(
            by,
            mostlyCrosses(by, groups, samples) && links(by.on(samples), groups.on(samples)),
            cells(samples, by, groups));
  }

  /**
   * For a contrast. It is also paired if most of its own samples are, as for two times in one arm.
   * A slope is paired if the covariate varies within their subjects.
   */
  static Replication of(
      @Nullable Factor by, Design design, int[] samples, @Nullable Contrast contrast) {
    Factor groups = design.groupTerm();
    Replication whole = of(by, groups, samples);
    if (by == null || contrast == null) {
      return whole;
    }
    Factor conditions = contrast.conditions(design);
    int[] compared = contrast.among(groups, samples);
    if (((whole.paired && contrast.slopes().isEmpty()) || mostlyCrosses(by, conditions, compared))
        && showsWithin(by, design, samples, contrast)) {
      return new Replication(by, true, cells(samples, by, groups, conditions));
    }
    // Without its term, a subject that is also in other groups would count several times.
    int[] counted = groups.constantWithin(by.split(samples)) ? samples : compared;
    return new Replication(
        by, false, contrast.isPair() ? cells(counted, by, groups) : by.split(counted));
  }

  private static int[][] cells(int[] samples, Factor... factors) {
    return Units.by(samples, i -> Stream.of(factors).map(factor -> factor.codes()[i]).toList());
  }

  /** Not so for two arms, each averaged over its times, though every subject has several groups. */
  private static boolean showsWithin(Factor by, Design design, int[] samples, Contrast contrast) {
    List<Term> terms = Lists.join(contrast.covariates(design), List.of(by));
    return ContrastModel.of(Units.single(samples), design.groupTerm(), contrast, terms).estimable();
  }

  private static boolean mostlyCrosses(Factor by, Factor groups, int[] samples) {
    int crossing =
        Arrays.stream(by.split(samples))
            .filter(subject -> groups.on(subject).levelsPresent() > 1)
            .mapToInt(subject -> subject.length)
            .sum();
    return crossing > 0 && 2 * crossing >= samples.length;
  }

  private static boolean links(Factor by, Factor groups) {
    return ResidualSpace.of(by.codes().length, List.of(by)).spanOf(groups.columns()).size()
        == groups.levelsPresent() - 1;
  }

  /** Whether groups are compared between subjects. */
  public boolean betweenSubjects() {
    return by != null && !paired;
  }

  /** Some terms, with the one that pairing adds. */
  public List<Term> with(List<Term> terms) {
    return by == null || !paired || Terms.names(terms).contains(by.name())
        ? terms
        : Lists.join(terms, List.of(by));
  }

  /** The samples that count, ascending. */
  public int[] samples() {
    return Arrays.stream(units).flatMapToInt(Arrays::stream).sorted().toArray();
  }

  /** For each of the study's samples, the index of its unit; -1 if it does not count. */
  public int[] unitOf(int samples) {
    double[] places = Units.spread(Indices.each(units.length, unit -> unit), units, samples);
    return Arrays.stream(places).mapToInt(unit -> Double.isNaN(unit) ? -1 : (int) unit).toArray();
  }

  /**
   * A code for each sample, the same in groups whose noise cannot be told apart, since they share a
   * subject that pairs them or a replicate that averages them.
   */
  public int[] arms(Factor groups) {
    int[][] sets = by != null && paired ? by.split(samples()) : units;
    List<int[]> linked = Arrays.stream(sets).map(set -> groups.on(set).codes()).toList();
    int[] arms = Units.joined(groups.levels().size(), linked);
    return Indices.pick(arms, groups.codes());
  }

  /** Whether some value is a mean of several samples. */
  public boolean averaged() {
    return Arrays.stream(units).anyMatch(unit -> unit.length > 1);
  }

  /** Whether two replicates have a label in common. If none do, their means allow for it. */
  public boolean share(Factor labels) {
    Map<Integer, Integer> firstWith = new HashMap<>();
    for (int unit = 0; unit < units.length; unit++) {
      for (int sample : units[unit]) {
        Integer other = labels.known(sample) ? firstWith.put(labels.codes()[sample], unit) : null;
        if (other != null && other != unit) {
          return true;
        }
      }
    }
    return false;
  }
}
