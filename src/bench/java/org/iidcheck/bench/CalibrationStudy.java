package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Measures false alarms and power, and prints them as results/calibration.tsv has them. */
public final class CalibrationStudy {
  private static final int PERMUTATIONS = 999;
  private static final int ROTATIONS = 99;

  private static final List<String> DECIDING =
      List.of(
          Tally.COMBINED,
          Tally.PAIR,
          "drift",
          "scan",
          "log_trace_block",
          "v1_trend",
          "v1_block",
          "trace_block",
          "batch_whitened",
          "batch_plain");
  private static final List<String> MODEL_DEPENDENT =
      List.of(
          "eigenratio_wishart",
          "eigenratio_block",
          "bilinear_halves",
          "bilinear_block",
          Tally.THEORY,
          Tally.NORMAL);

  public static final List<Effect> RECIPE =
      List.of(
          new Effect(Effect.Kind.DRIFT, 0.1, 0, false),
          new Effect(Effect.Kind.HIDDEN_BATCH, 0.4, 6, false),
          new Effect(Effect.Kind.HIDDEN_BATCH, 0.3, 6, false),
          new Effect(Effect.Kind.LABELLED_BATCH, 0.3, 6, false));
  private static final List<Effect> FURTHER =
      List.of(
          new Effect(Effect.Kind.HIDDEN_BATCH, 0.2, 6, false),
          new Effect(Effect.Kind.HIDDEN_BATCH, 1, 3, false),
          new Effect(Effect.Kind.HIDDEN_BATCH, 0.3, 20, false),
          new Effect(Effect.Kind.COPY, 0.1, 0, false),
          new Effect(Effect.Kind.COPY, 0.5, 0, false),
          new Effect(Effect.Kind.DRIFT, 0.3, 0, true),
          new Effect(Effect.Kind.HIDDEN_BATCH, 1, 6, true),
          new Effect(Effect.Kind.LABELLED_BATCH, 1, 6, true));

  private final Workers workers =
      new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE);
  private final double[][] bladder = bladderCancer();
  private String table = "";
  private final PrintStream out = new PrintStream(System.out, true, UTF_8);

  /**
   * Arguments: any of the table names null, power and model; and other real studies, as {@link
   * RealStudy#read} takes them.
   */
  public static void main(String[] args) {
    List<String> tables = List.of("null", "power", "model");
    List<String> files = Arrays.stream(args).filter(arg -> !tables.contains(arg)).toList();
    List<String> asked = args.length == 0 ? tables : List.of(args);
    CalibrationStudy study = new CalibrationStudy();
    study.out.println("table\tdata\tsamples\tplanted\tstudies\ttest\tpercent");
    if (asked.contains("power")) {
      study.power();
    }
    if (!files.isEmpty()) {
      study.otherStudies(files);
    }
    if (asked.contains("null")) {
      study.falseAlarms();
    }
    if (asked.contains("model")) {
      study.modelDependent();
    }
  }

  /** The example study's 3,000 genes on its 40 cancer samples. */
  public static double[][] bladderCancer() {
    return RealStudy.example().values();
  }

  private List<Scenario> everyModel(double spread, int... groups) {
    List<Scenario> scenarios =
        new ArrayList<>(
            Arrays.stream(Model.values())
                .map(model -> Scenario.of(model, spread, groups))
                .toList());
    if (Arrays.stream(groups).sum() <= bladder[0].length) {
      scenarios.add(Scenario.ofReal("shuffled bladder", bladder, spread, groups));
    }
    return scenarios;
  }

  private void falseAlarms() {
    table = "False alarms";
    for (List<Scenario> design :
        List.of(everyModel(1, 40), everyModel(2, 8, 24), everyModel(1, 200))) {
      design.forEach(
          scenario -> row(scenario, scenario.groups()[0] < 200 ? 1000 : 400, 0, DECIDING));
    }
  }

  private void power() {
    table = "Power on the bladder study";
    Scenario real = Scenario.ofReal("shuffled bladder", bladder, 1, 40);
    Stream.concat(RECIPE.stream(), FURTHER.stream())
        .forEach(effect -> row(real.with(effect), 400, 0, DECIDING));
    table = "Power by model and design";
    List<Scenario> scenarios = new ArrayList<>(everyModel(1, 40).subList(0, Model.values().length));
    for (int samples : new int[] {24}) {
      scenarios.add(Scenario.ofReal("shuffled bladder", bladder, 1, samples));
    }
    scenarios.add(Scenario.ofReal("shuffled bladder", bladder, 2, 8, 24));
    scenarios.add(Scenario.of(Model.DECAYING, 1, 200));
    for (Effect effect : List.of(RECIPE.get(0), RECIPE.get(1))) {
      scenarios.forEach(scenario -> row(scenario.with(effect), 100, 0, DECIDING));
    }
  }

  private void otherStudies(List<String> files) {
    table = "Power on other real studies";
    for (String file : files) {
      RealStudy study = RealStudy.read(file);
      Scenario real =
          Scenario.ofReal(study.name(), study.values(), 1, Math.min(40, study.samples()));
      row(real, 200, 0, DECIDING);
      RECIPE.forEach(effect -> row(real.with(effect), 200, 0, DECIDING));
    }
  }

  private void modelDependent() {
    table = "Model-dependent tests";
    everyModel(1, 40).forEach(scenario -> row(scenario, 100, 39, MODEL_DEPENDENT));
    for (Effect effect : List.of(RECIPE.get(0), RECIPE.get(1))) {
      row(Scenario.of(Model.BLOCKS, 1, 40).with(effect), 100, 39, MODEL_DEPENDENT);
    }
  }

  private void row(Scenario scenario, int studies, int simulations, List<String> tests) {
    Tally tally =
        Tally.of(
            studies,
            workers,
            index -> scenario.analyse(index, PERMUTATIONS, ROTATIONS, simulations));
    String planted =
        scenario.effect().kind() == Effect.Kind.NONE ? "nothing" : scenario.effect().label();
    tests.stream()
        .filter(tally::has)
        .forEach(
            test ->
                out.println(
                    String.join(
                        "\t",
                        table,
                        scenario.name(),
                        scenario.design(),
                        planted,
                        "" + studies,
                        test,
                        Words.fixed(
                            100.0 * tally.rejections(test) / studies, studies >= 400 ? 1 : 0))));
  }
}
