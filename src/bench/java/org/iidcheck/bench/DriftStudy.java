package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recheck;

/**
 * Measures the tests and the recommended list under planted drifts, beside limma when it is told
 * their shapes.
 */
public final class DriftStudy {
  private static final List<String> FIGURES =
      List.of(
          "tests_reject",
          "dependent",
          "curved",
          "recheck_clears",
          "plain_fdr",
          "plain_power",
          "told_fdr",
          "told_power",
          "recommended_fdr",
          "recommended_power");

  private DriftStudy() {}

  /** The figures of one study: 1 or 0 for each question, or a list's rate and power. */
  public static Map<String, Double> measure(PlantedRun planted, int seed) {
    Map<String, RepairStudy.Score> lists = new HashMap<>();
    lists.put("told", RepairStudy.told(planted.study(), planted.truth(), planted.differs()));
    lists.put("plain", RepairStudy.told(planted.study(), List.of(), planted.differs()));
    Evidence evidence = Scenario.evidence(planted.study(), seed, 999, 0, 0, true);
    lists.put("recommended", RepairStudy.ours(evidence, planted.differs()).get("recommended"));
    Results results = Summarizer.summarize(evidence);
    Recheck recheck = results.repair().recheck();
    DriftShape shape = results.repair().drift();
    Map<String, Double> figures = new HashMap<>();
    Map.of(
            "tests_reject",
            results.verdict().p() <= Tally.LEVEL,
            "dependent",
            results.verdict().call() == Call.DEPENDENT,
            "curved",
            shape != null && shape.curved(),
            "recheck_clears",
            recheck != null && recheck.call() != Call.DEPENDENT)
        .forEach((name, holds) -> figures.put(name, holds ? 1.0 : 0));
    lists.forEach(
        (name, score) -> {
          figures.put(name + "_fdr", score.falseShare());
          figures.put(name + "_power", score.power());
        });
    return figures;
  }

  /** The mean of each figure over some studies. */
  public static Map<String, Double> means(
      RealStudy real, PlantedRun.Setting setting, int studies, Workers workers) {
    List<Map<String, Double>> all = new ArrayList<>(Collections.nCopies(studies, null));
    workers.forEach(
        studies, index -> all.set(index, measure(PlantedRun.draw(real, setting, index), index)));
    return FIGURES.stream()
        .collect(
            Collectors.toMap(
                name -> name,
                name -> all.stream().mapToDouble(one -> one.get(name)).average().orElseThrow()));
  }

  private static List<PlantedRun.Setting> settings(int samples) {
    int batches = samples < 60 ? 2 : samples < 100 ? 4 : 3;
    List<PlantedRun.Setting> all = new ArrayList<>();
    for (PlantedRun.Drift drift : PlantedRun.Drift.values()) {
      double size =
          drift == PlantedRun.Drift.STRAIGHT
              ? 0.3
              : drift.compareTo(PlantedRun.Drift.STRAIGHT) < 0 ? 0 : 0.8;
      all.add(new PlantedRun.Setting(samples, batches, drift, size, false, false));
      if (drift != PlantedRun.Drift.SAME_GENES && drift != PlantedRun.Drift.PARABOLAS) {
        all.add(new PlantedRun.Setting(samples, batches, drift, size, false, true));
      }
    }
    for (double size : new double[] {0.3, 0.8}) {
      all.add(new PlantedRun.Setting(samples, batches, PlantedRun.Drift.WAVES, size, true, false));
    }
    return all;
  }

  /**
   * Arguments: the studies in a cell, then real studies as {@link RealStudy#read} takes them.
   * Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    out.println(
        "data\tsamples\tbatches\tdrift\tsize\tleaning\tpools\tstudies\t"
            + String.join("\t", FIGURES));
    int studies = Integer.parseInt(args[0]);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (RealStudy real : Arrays.stream(args).skip(1).map(RealStudy::read).toList()) {
        for (PlantedRun.Setting setting : settings(Math.min(120, real.samples() / 8 * 8))) {
          Map<String, Double> means = means(real, setting, studies, workers);
          out.println(
              Stream.concat(
                      Stream.of(
                          real.name(),
                          setting.samples(),
                          setting.batches(),
                          setting.drift().label(),
                          setting.size(),
                          setting.leaning(),
                          setting.pools(),
                          studies),
                      FIGURES.stream().map(name -> Words.fixed(means.get(name), 3)))
                  .map(Object::toString)
                  .collect(Collectors.joining("\t")));
        }
      }
    }
  }
}
