package org.iidcheck.internal.study;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.jspecify.annotations.Nullable;

/**
 * A question within subjects, each of which has an answer of its own: its slope, or its change.
 * Subjects differ in those as they do in their levels, and more visits do not average that away.
 *
 * @param values for each sample; a subject's answer is its slope on these
 * @param alone whether only the answers measure the noise. Otherwise the other visits help, as the
 *     groups that are not compared do.
 */
public record Courses(Factor subject, double[] values, boolean alone) {
  /** Null without pairing, and for plain pairs, whose residuals are their changes already. */
  static @Nullable Courses of(Replication way, Design design, Contrast contrast) {
    Factor subject = way.by();
    if (subject == null || !way.paired()) {
      return null;
    }
    Factor groups = design.groupTerm();
    int[] firsts = Units.firsts(way.units());
    boolean slopes = !contrast.slopes().isEmpty();
    if (!slopes && Arrays.stream(subject.split(firsts)).allMatch(own -> own.length <= 2)) {
      return null;
    }
    double[] asked = contrast.values(design);
    double[] values = new double[design.size()];
    for (int[] visits : subject.split(contrast.among(groups, firsts))) {
      // In a crossover trial a subject has a slope under each treatment, and a level too.
      if (!centre(asked, groups.split(visits), values)) {
        centre(asked, new int[][] {visits}, values);
      }
    }
    for (int[] unit : way.units()) {
      Arrays.stream(unit).forEach(i -> values[i] = values[unit[0]]);
    }
    // Without slopes, an adjusted column is a set of blocks, in which nobody runs a course.
    boolean declared = slopes || subject.equals(design.asDeclared().subject());
    return new Courses(subject, values, declared && !contrast.isPair());
  }

  /** Copies the values less the mean of their set. Returns whether any set had several. */
  private static boolean centre(double[] values, int[][] sets, double[] into) {
    boolean any = false;
    for (int[] set : sets) {
      double[] own = Indices.pick(values, set);
      if (Moments.varies(own, 0, own.length)) {
        double mean = Moments.of(own).mean();
        Arrays.stream(set).forEach(i -> into[i] = values[i] - mean);
        any = true;
      }
    }
    return any;
  }

  /** How many subjects have an answer. */
  public int count() {
    return (int) subject.on(Indices.where(values.length, i -> values[i] != 0)).levelsPresent();
  }

  /**
   * What each unit's variance is multiplied by, so that a subject who was followed for long counts
   * at most twice as much as the typical one.
   */
  public double[] discounts(int[][] units) {
    int[] firsts = Units.firsts(units);
    double[] spans = new double[subject.levels().size()];
    Arrays.stream(firsts).forEach(i -> spans[subject.codes()[i]] += values[i] * values[i]);
    double[] ofUnits = Indices.pick(spans, subject.on(firsts).codes());
    double[] answering = Indices.filter(ofUnits, span -> span > 0);
    double typical = answering.length == 0 ? 1 : Sorted.median(answering);
    return Indices.map(ofUnits, span -> span > 0 ? 1 + span / typical : 2);
  }
}
