package org.iidcheck.internal.report;

import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The list to use, as the table and the report show it. A gene is its index among all tested ones.
 *
 * @param p with {@code q}, of the test that gives the list
 * @param genes those of the list, the strongest first
 */
public record GeneList(GeneTable table, GeneLists lists, double[] p, double[] q, int[] genes) {

  /** Null if there is no list. */
  public static @Nullable GeneList of(Evidence evidence) {
    GeneTests tests = evidence.genes();
    GeneLists lists = evidence.repair().lists();
    boolean robust = evidence.decision().list().robust();
    return tests == null || lists == null || evidence.decision().list().genes() == null
        ? null
        : new GeneList(
            tests.table(), lists, lists.p(robust), lists.q(robust), lists.strongestFirst(robust));
  }

  double[] difference() {
    return lists.difference();
  }

  double mean(int gene) {
    double[] means = table.mean();
    return means == null ? Double.NaN : means[gene];
  }

  boolean tellsFirm() {
    return lists.robust() != null;
  }

  boolean firm(int gene) {
    return lists.robustPasses(gene);
  }
}
