package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Words;

/** Reaches the verdict, and gives its reasons in plain words. */
final class Judge {
  /** A flagged pair this correlated is taken for one specimen measured twice. */
  private static final double DUPLICATE_CORRELATION = 0.95;

  /**
   * A design must allow this many orders within the level, or the test could hardly ever reject.
   */
  private static final int ORDERS_WITHIN_LEVEL = 5;

  private static final int CLUSTERS_LISTED = 3;

  private final Evidence evidence;
  private final Design design;
  private final double level;
  private final List<Results.ScopeResult> scopes;
  private final PairTest pairTest;
  private final List<Results.BatchResult> batches;

  Judge(
      Evidence evidence,
      List<Results.ScopeResult> scopes,
      PairTest pairTest,
      List<Results.BatchResult> batches) {
    this.evidence = evidence;
    this.design = evidence.spectra().design();
    this.level = evidence.parameters().level();
    this.scopes = scopes;
    this.pairTest = pairTest;
    this.batches = batches;
  }

  Verdict verdict() {
    PermutationTests permutations = evidence.permutations();
    boolean tooFew = permutations.distinctOrders() < neededOrders();
    List<Verdict.Finding> findings = new ArrayList<>(identicalSets());
    if (!tooFew) {
      findings.addAll(flaggedClusters());
      findings.addAll(batchFindings());
      findings.addAll(orderFindings());
    }
    findings.sort(Comparator.comparing(Verdict.Finding::kind));
    Verdict.Call call;
    if (findings.stream().anyMatch(finding -> finding.kind() != Verdict.Kind.SIMILAR_PAIR)) {
      call = Verdict.Call.DEPENDENT;
    } else if (tooFew) {
      call = Verdict.Call.TOO_FEW_SAMPLES;
    } else {
      call = findings.isEmpty() ? Verdict.Call.NO_EVIDENCE : Verdict.Call.REVIEW;
    }
    List<String> reasons = new ArrayList<>(findings.stream().map(Verdict.Finding::text).toList());
    reasons.addAll(caveats(call, tooFew, findings));
    return new Verdict(
        call,
        permutations.p(),
        reasons,
        findings,
        permutations.orders(),
        permutations.exhaustive());
  }

  private long neededOrders() {
    return (long) Math.ceil(ORDERS_WITHIN_LEVEL / level - 1e-9);
  }

  private List<Verdict.Finding> identicalSets() {
    int[] firstEqual = evidence.pairBasis().firstEqual();
    List<Verdict.Finding> findings = new ArrayList<>();
    for (int first : Arrays.stream(firstEqual).distinct().toArray()) {
      List<String> names =
          design.names(Indices.where(firstEqual.length, sample -> firstEqual[sample] == first));
      if (names.size() > 1) {
        findings.add(
            new Verdict.Finding(
                Verdict.Kind.IDENTICAL,
                null,
                names,
                Double.NaN,
                Words.list(names) + " are identical: every gene has the same value."));
      }
    }
    return findings;
  }

  /** One finding per near-duplicate pair, and one per cluster of the other flagged pairs. */
  private List<Verdict.Finding> flaggedClusters() {
    List<Verdict.Finding> findings = new ArrayList<>();
    for (boolean duplicates : new boolean[] {true, false}) {
      List<PairTest.Pair> pairs =
          pairTest.pairs().stream()
              .filter(
                  pair ->
                      !pair.identical()
                          && (pair.correlation() >= DUPLICATE_CORRELATION) == duplicates)
              .toList();
      List<int[]> clusters = PairTest.clusters(pairs, design.size());
      if (!duplicates && clusters.size() > CLUSTERS_LISTED) {
        findings.add(manyClusters(pairs, clusters));
        continue;
      }
      for (int[] cluster : clusters) {
        PairTest.Pair strongest =
            pairs.stream()
                .filter(pair -> Arrays.binarySearch(cluster, pair.a()) >= 0)
                .findFirst()
                .orElseThrow();
        List<String> names = design.names(cluster);
        String text =
            Words.list(names)
                + (duplicates
                    ? " look like copies of one sample"
                    : " are more alike than chance allows")
                + " (correlation "
                + (cluster.length > 2 ? "up to " : "")
                + Words.fixed(strongest.correlation(), 2)
                + ", "
                + adjusted(strongest.pAdjusted())
                + ").";
        findings.add(
            new Verdict.Finding(
                duplicates ? Verdict.Kind.NEAR_DUPLICATE : Verdict.Kind.SIMILAR_PAIR,
                null,
                names,
                strongest.pAdjusted(),
                text));
      }
    }
    return findings;
  }

  private Verdict.Finding manyClusters(List<PairTest.Pair> pairs, List<int[]> clusters) {
    PairTest.Pair strongest = pairs.get(0);
    int[] samples = clusters.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    String text =
        Words.count(pairs.size(), "pair")
            + " of samples, in "
            + clusters.size()
            + " clusters, are more alike than chance allows, most of all "
            + Words.list(design.names(new int[] {strongest.a(), strongest.b()}))
            + " (correlation "
            + Words.fixed(strongest.correlation(), 2)
            + ", "
            + adjusted(strongest.pAdjusted())
            + ").";
    return new Verdict.Finding(
        Verdict.Kind.SIMILAR_PAIR, null, design.names(samples), strongest.pAdjusted(), text);
  }

  private List<Verdict.Finding> batchFindings() {
    return batches.stream()
        .filter(batch -> batch.pAdjusted() <= level)
        .map(
            batch ->
                new Verdict.Finding(
                    Verdict.Kind.BATCH,
                    null,
                    List.of(),
                    batch.pAdjusted(),
                    "Samples in the same batch (column "
                        + Words.quote(batch.column())
                        + ") are alike: it explains "
                        + Words.percent(batch.share())
                        + " of the variance"
                        + (design.groups() == null ? "" : " within groups")
                        + ", where chance gives "
                        + Words.percent(batch.chanceShare())
                        + " ("
                        + adjusted(batch.pAdjusted())
                        + ")."))
        .toList();
  }

  /**
   * A drift also makes blocks and neighbours alike, so each scope names only its clearest pattern.
   */
  private List<Verdict.Finding> orderFindings() {
    List<Verdict.Finding> findings = new ArrayList<>();
    for (Results.ScopeResult scope : scopes) {
      double drift = scope.adjusted(TestName.Pattern.DRIFT);
      double block = scope.adjusted(TestName.Pattern.BLOCK);
      double neighbours = scope.adjusted(TestName.Pattern.NEIGHBOURS);
      Results.BlockResult stretch = scope.block();
      String where =
          scope.group() != null
              ? " in group " + scope.group()
              : design.groups() != null ? " within groups" : "";
      // Where both are significant, the pattern that holds more of the variance is the real one.
      boolean blockLeads =
          stretch != null
              && block <= level
              && (drift > level || stretch.share() > scope.drift().share());
      Verdict.Finding finding;
      if (stretch != null && blockLeads) {
        String text =
            "A block of "
                + stretch.samples().size()
                + " neighbouring samples"
                + where
                + " shares a pattern, as a hidden batch would: "
                + (stretch.samples().size() > 10
                    ? "those run from "
                        + stretch.samples().get(0)
                        + " to "
                        + stretch.samples().get(stretch.samples().size() - 1)
                    : Words.list(stretch.samples()))
                + " ("
                + adjusted(block)
                + ").";
        finding =
            new Verdict.Finding(Verdict.Kind.BLOCK, scope.group(), stretch.samples(), block, text);
      } else if (drift <= level) {
        String text =
            "Expression drifts along the run"
                + where
                + ", from "
                + scope.sampleIds().get(0)
                + " to "
                + scope.sampleIds().get(scope.samples() - 1)
                + ": the typical gene moves by "
                + Words.number(scope.drift().size() * Math.sqrt(12), 2)
                + " standard deviations ("
                + adjusted(drift)
                + ").";
        finding = new Verdict.Finding(Verdict.Kind.DRIFT, scope.group(), List.of(), drift, text);
      } else if (neighbours <= level) {
        String text =
            "Samples that stand near each other in the run are alike"
                + where
                + (stretch == null ? "" : ", most of all " + Words.list(stretch.samples()))
                + " ("
                + adjusted(neighbours)
                + ").";
        finding =
            new Verdict.Finding(
                Verdict.Kind.NEIGHBOURS,
                scope.group(),
                stretch == null ? List.of() : stretch.samples(),
                neighbours,
                text);
      } else {
        continue;
      }
      if (scope.group() == null
          && finding.kind() == Verdict.Kind.BLOCK
          && findings.stream().noneMatch(found -> found.samples().containsAll(finding.samples()))) {
        // One batch that cuts across groups is one finding.
        findings.removeIf(
            found ->
                found.kind() != Verdict.Kind.DRIFT
                    && !found.samples().isEmpty()
                    && finding.samples().containsAll(found.samples()));
      }
      if (scope.group() != null || !explained(finding, findings)) {
        findings.add(finding);
      }
    }
    return findings;
  }

  /** Whether the pooled scope only finds again what a group showed. */
  private boolean explained(Verdict.Finding pooled, List<Verdict.Finding> inGroups) {
    Factor groups = design.groups();
    if (groups == null || pooled.kind() != Verdict.Kind.BLOCK) {
      return inGroups.stream()
          .anyMatch(
              found -> pooled.kind() == Verdict.Kind.NEIGHBOURS || found.kind() == pooled.kind());
    }
    return pooled.samples().stream()
        .allMatch(
            sample -> {
              String group = groups.label(design.sampleIds().indexOf(sample));
              return inGroups.stream()
                  .anyMatch(
                      found ->
                          group.equals(found.group())
                              && (found.kind() == Verdict.Kind.DRIFT
                                  || found.samples().contains(sample)));
            });
  }

  private List<String> caveats(Verdict.Call call, boolean tooFew, List<Verdict.Finding> findings) {
    PermutationTests permutations = evidence.permutations();
    List<String> caveats = new ArrayList<>();
    if (tooFew) {
      caveats.add(
          "These samples can stand in only "
              + Words.count((long) permutations.distinctOrders(), "order")
              + (design.groups() == null ? "" : " within their groups")
              + ", and a test at level "
              + Words.number(level, 6)
              + " needs "
              + Words.count(neededOrders())
              + ". Drift and batches can be neither shown nor ruled out.");
    } else if (1.0 / permutations.orders() > level) {
      caveats.add(
          "With only "
              + Words.count(permutations.orders() - 1, "permutation")
              + " no p-value can reach the level. Raise --permutations.");
    } else if (call == Verdict.Call.NO_EVIDENCE) {
      caveats.add(
          "No test found dependence (combined p = "
              + Words.p(permutations.p())
              + "). This is not proof of independence.");
    }
    boolean copies =
        findings.stream()
            .anyMatch(
                finding ->
                    finding.kind() == Verdict.Kind.IDENTICAL
                        || finding.kind() == Verdict.Kind.NEAR_DUPLICATE);
    if (call == Verdict.Call.DEPENDENT && !copies && permutations.p() > 0.01) {
      caveats.add(
          "The evidence is modest: about 1 sound study in "
              + Math.round(1 / permutations.p())
              + " shows as much by chance.");
    }
    if (call == Verdict.Call.REVIEW) {
      caveats.add(
          "Only the pair test found something. It assumes normal data, and an unlabelled subtype"
              + " can trip it.");
    }
    if (!tooFew && Double.isNaN(pairTest.threshold())) {
      caveats.add(
          "Too few rotations were drawn to flag a pair, so only exact copies were looked for. Raise"
              + " --rotations.");
    }
    batches.forEach(batch -> untested(batch).ifPresent(caveats::add));
    boolean alongRun =
        findings.stream()
            .map(Verdict.Finding::kind)
            .anyMatch(
                Set.of(Verdict.Kind.DRIFT, Verdict.Kind.BLOCK, Verdict.Kind.NEIGHBOURS)::contains);
    if (design.orderColumn() == null && alongRun) {
      caveats.add(
          "The run order was taken from the matrix's columns. Samples sorted by their biology would"
              + " look the same; give the true order with --order.");
    } else if (design.orderColumn() == null && !tooFew) {
      caveats.add(
          "The run order was taken from the matrix's columns. If the samples were run in another"
              + " order, a drift could be missed; give it with --order.");
    }
    if (design.groups() == null && !findings.isEmpty()) {
      caveats.add(
          "No --group was given. Samples sorted or batched by their biology (condition, tissue,"
              + " sex) would look the same.");
    }
    return caveats;
  }

  private Optional<String> untested(Results.BatchResult batch) {
    String column = "Batch column " + Words.quote(batch.column());
    Factor groups = design.groups();
    return switch (batch.status()) {
      case TESTED -> Optional.empty();
      case ONE_LEVEL -> Optional.of(column + " cannot be tested: it has only one level.");
      case NO_REPEATS ->
          Optional.of(
              column
                  + " cannot be tested: no two samples share a value. If it holds dates or run"
                  + " numbers, give it as --order.");
      case CONFOUNDED ->
          Optional.of(
              column
                  + " is confounded with group column "
                  + Words.quote(Objects.requireNonNull(groups).name())
                  + " and cannot be tested: each group lies in one batch, so any difference between"
                  + " those groups may be a batch effect.");
    };
  }

  private static String adjusted(double p) {
    return "adjusted p = " + Words.p(p);
  }
}
