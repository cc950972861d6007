package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.study.Design;

/** The part of the {@link Judge} that chooses what to do next. */
final class Adviser {
  private Adviser() {}

  static List<Advice> advise(
      Call call, List<Finding> findings, List<Caveat> caveats, Evidence evidence) {
    List<Advice> advice =
        new ArrayList<>(
            findings.stream().map(finding -> remedy(finding.kind())).distinct().toList());
    boolean confounded =
        caveats.stream().anyMatch(caveat -> caveat.kind() == Caveat.Kind.BATCH_CONFOUNDED);
    if (confounded) {
      advice.add(Advice.CONFIRM_IN_NEW_SAMPLES);
    }
    GeneTests genes = evidence.genes();
    if (call == Call.DEPENDENT && genes != null) {
      EmpiricalNull law = genes.empiricalNull();
      Integer empirical = genes.discoveriesEmpirical();
      if (law != null && empirical != null && empirical < genes.discoveriesTheoretical()) {
        advice.add(law.fitsPoorly() ? Advice.REDO_GENE_LIST : Advice.USE_EMPIRICAL_NULL);
      }
    }
    if (call == Call.TOO_FEW_SAMPLES) {
      advice.addAll(List.of(Advice.CHECK_RECORDS, Advice.INSPECT_HEATMAP));
    }
    if (call == Call.NO_EVIDENCE && !confounded) {
      advice.add(Advice.PROCEED);
    }
    Design design = evidence.design();
    if (call == Call.NO_EVIDENCE && (design.orderColumn() == null || design.batches().isEmpty())) {
      advice.add(Advice.GIVE_MORE_RECORDS);
    }
    return advice;
  }

  private static Advice remedy(Finding.Kind kind) {
    return switch (kind) {
      case IDENTICAL -> Advice.DROP_IDENTICAL;
      case NEAR_DUPLICATE -> Advice.TRACE_COPIES;
      case BATCH -> Advice.MODEL_BATCHES;
      case DRIFT -> Advice.MODEL_ORDER;
      case BLOCK -> Advice.MODEL_BLOCK;
      case NEIGHBOURS -> Advice.SEEK_BATCH_ALONG_RUN;
      case SIMILAR_PAIR -> Advice.INSPECT_PAIRS;
    };
  }
}
