package org.iidcheck.internal.study;

import java.util.List;

/** A column of the sample sheet, as it enters a linear model. */
public sealed interface Term permits Factor, Covariate {
  String name();

  /** The name that it shares with the other columns of an interaction or a curve; else its own. */
  default String term() {
    return name();
  }

  /** Its columns in a design matrix, each with one entry for each sample. */
  List<double[]> columns();

  /** The term for some of the samples, in the given order. */
  Term on(int[] samples);

  /** Whether two samples have the same value. */
  boolean same(int a, int b);

  /** Whether all samples of each unit have. */
  default boolean constantWithin(int[][] units) {
    for (int[] unit : units) {
      for (int sample : unit) {
        if (!same(sample, unit[0])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The term for units, each of which is the mean of some samples. */
  default List<Term> over(int[][] units) {
    if (constantWithin(units)) {
      return List.of(on(Units.firsts(units)));
    }
    return columns().stream()
        .<Term>map(column -> new Covariate(name(), Units.columnMeans(column, units)))
        .toList();
  }
}
