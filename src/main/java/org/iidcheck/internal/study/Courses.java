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
    // A slope is taken within each of a subject's groups, as in a crossover trial.
    boolean apart = contrast.groups().isEmpty();
    int[][] visits =
        Units.by(
            contrast.among(groups, firsts),
            i -> Arrays.asList(subject.codes()[i], apart ? groups.codes()[i] : 0));
    double[] values = new double[design.size()];
    for (int[] own : visits) {
      double[] course = Indices.pick(asked, own);
      double mean = Moments.of(course).mean();
      if (Moments.varies(course, 0, own.length)) {
        Arrays.stream(own).forEach(i -> values[i] = asked[i] - mean);
      }
    }
    for (int[] unit : way.units()) {
      Arrays.stream(unit).forEach(i -> values[i] = values[unit[0]]);
    }
    // Without slopes, an adjusted column is a set of blocks, in which nobody runs a course.
    boolean declared = slopes || subject.equals(design.asDeclared().subject());
    return new Courses(subject, values, declared && !contrast.isPair());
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
    double[] answering = Arrays.stream(ofUnits).filter(span -> span > 0).toArray();
    double typical = answering.length == 0 ? 1 : Sorted.median(answering);
    return Arrays.stream(ofUnits).map(span -> span > 0 ? 1 + span / typical : 2).toArray();
  }
}
