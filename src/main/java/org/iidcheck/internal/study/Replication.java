package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What counts as one replicate. Samples that share a subject and a group are one value, their mean.
 *
 * @param by the subjects, or a batch that stands in for them; null if each sample counts
 * @param paired whether groups are compared within the levels of {@code by}, which is then a term
 * @param units the samples behind each value
 */
public record Replication(@Nullable Factor by, boolean paired, int[][] units) {
  /**
   * For some samples, none of which is unknown in {@code by}. The study is paired if most samples
   * come from subjects that stand in several groups, and those link all groups. Even where it is
   * not, a contrast is paired if that holds of its own groups, as for two times in one arm.
   */
  public static Replication of(
      @Nullable Factor by, Factor groups, int[] samples, @Nullable Contrast contrast) {
    if (by == null) {
      return new Replication(null, false, Units.single(samples));
    }
    int[] compared = contrast == null ? samples : contrast.among(groups, samples);
    boolean paired =
        (mostlyCrosses(by, groups, samples) && links(by.on(samples), groups.on(samples)))
            || (contrast != null && mostlyCrosses(by, groups, compared));
    // Without its term, a subject that is also in other groups would count several times.
    boolean all = paired || groups.constantWithin(by.split(samples));
    return new Replication(
        by,
        paired,
        Units.by(
            all ? samples : compared,
            sample -> List.of(by.codes()[sample], groups.codes()[sample])));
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

  /** The term that pairing adds to a model, if any. */
  public List<Term> terms() {
    return by != null && paired ? List.of(by) : List.of();
  }

  /** The samples that count, ascending. */
  public int[] samples() {
    return Arrays.stream(units).flatMapToInt(Arrays::stream).sorted().toArray();
  }

  /** For each of the study's samples, the index of its unit; -1 if it does not count. */
  public int[] unitOf(int samples) {
    int[] unitOf = new int[samples];
    Arrays.fill(unitOf, -1);
    for (int unit = 0; unit < units.length; unit++) {
      for (int sample : units[unit]) {
        unitOf[sample] = unit;
      }
    }
    return unitOf;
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
