package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.study.Design;

/** The part of the {@link Judge} that chooses what to do next. */
final class Adviser {
  /** Limits that leave something unchecked which the user asked to have checked. */
  private static final Set<Caveat.Kind> OPEN_DOUBTS =
      EnumSet.of(
          Caveat.Kind.TOO_FEW_PERMUTATIONS,
          Caveat.Kind.DRIFT_UNTESTED,
          Caveat.Kind.BATCH_UNTESTED,
          Caveat.Kind.BATCH_CONFOUNDED);

  private Adviser() {}

  static List<Advice> advise(
      Call call, List<Finding> findings, List<Caveat> caveats, Evidence evidence) {
    List<Advice> advice =
        new ArrayList<>(
            findings.stream().map(finding -> remedy(finding.kind())).distinct().toList());
    if (batchesToAdd(findings).isEmpty()) {
      advice.remove(Advice.MODEL_BATCHES);
    }
    Repair repair = evidence.find(Repair.class);
    GeneLists lists = repair == null ? null : repair.lists();
    PermutationTests again = repair == null ? null : repair.recheck();
    if (lists != null
        && lists.robust() != null
        && !lists.robustCollapsed()
        && again != null
        && Recheck.ofTests(again, evidence.parameters().level()) == Call.DEPENDENT) {
      advice.add(Advice.USE_ROBUST_LIST);
    }
    List<Caveat.Kind> limits = caveats.stream().map(Caveat::kind).toList();
    boolean suggested = limits.stream().anyMatch(Caveat.Kind::isSuggestion);
    if (suggested) {
      advice.add(Advice.CHECK_COLUMNS);
    }
    if (call == Call.TOO_FEW_SAMPLES) {
      advice.addAll(List.of(Advice.CHECK_RECORDS, Advice.INSPECT_PICTURES));
    }
    if (call == Call.NO_EVIDENCE && !suggested) {
      advice.add(
          Collections.disjoint(limits, OPEN_DOUBTS) ? Advice.PROCEED : Advice.PROCEED_WITH_CARE);
    }
    Design design = evidence.design();
    if (call == Call.NO_EVIDENCE && (design.orderColumn() == null || design.batches().isEmpty())) {
      advice.add(Advice.GIVE_MORE_RECORDS);
    }
    return advice;
  }

  static List<String> batchesToAdd(List<Finding> findings) {
    List<String> unfit =
        Finding.only(Finding.Tied.class, findings).stream()
            .filter(tied -> Double.isInfinite(tied.how().inflation()))
            .map(Finding.Tied::column)
            .toList();
    return Finding.only(Finding.Batch.class, findings).stream()
        .map(Finding.Batch::column)
        .filter(column -> !unfit.contains(column))
        .toList();
  }

  private static Advice remedy(Finding.Kind kind) {
    return switch (kind) {
      case CONFOUNDED -> Advice.CONFIRM_IN_NEW_SAMPLES;
      case IDENTICAL -> Advice.DROP_IDENTICAL;
      case NEAR_DUPLICATE -> Advice.TRACE_COPIES;
      case TECHNICAL_REPLICATES -> Advice.MERGE_TECHNICAL;
      case MISLABELLED -> Advice.CHECK_LABELS;
      case OUTLIER -> Advice.CHECK_OUTLIERS;
      case BATCH -> Advice.MODEL_BATCHES;
      case NESTED -> Advice.COUNT_BATCHES_AS_REPLICATES;
      case DRIFT -> Advice.MODEL_ORDER;
      case BLOCK -> Advice.MODEL_BLOCK;
      case NEIGHBOURS -> Advice.SEEK_BATCH_ALONG_RUN;
      case SIMILAR_PAIR -> Advice.INSPECT_PAIRS;
    };
  }
}
