package org.iidcheck.internal.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.steps.CalibrateStep;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.steps.RotationStep;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.StepContext;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.steps.SvdStep;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.RunFiles;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.RecordedOptions;
import org.jspecify.annotations.Nullable;

/** What all steps computed for one study, and what made it. */
public record Analysis(Evidence evidence, Provenance provenance) {
  /**
   * Runs the steps in this JVM, with no files between. Without values, the options name the matrix.
   */
  public static Analysis run(GivenOptions given, @Nullable MemoryInput values, Workers workers) {
    Study study = workers.timed("import", () -> ImportStep.load(given, values, workers));
    return run(study, step -> true, given, workers);
  }

  /** Runs the wanted ones of the steps that follow import, and uses the study up. */
  public static Analysis run(
      Study study, Predicate<Step<?>> wanted, GivenOptions given, Workers workers) {
    List<Analysis> one = new ArrayList<>();
    runEach(study, wanted, List.of(given), workers, (analysis, index) -> one.add(analysis));
    return one.get(0);
  }

  /**
   * The same for options that differ only in their contrast. A step that does not follow the
   * contrast runs once.
   */
  static void runEach(
      Study study,
      Predicate<Step<?>> wanted,
      List<GivenOptions> asked,
      Workers workers,
      ObjIntConsumer<Analysis> done) {
    List<GivenOptions> contrasts =
        asked.stream().map(given -> RotationStep.sized(given, study.design().size(), 0)).toList();
    try (StepContext shared = new StepContext(contrasts.get(0), workers)) {
      shared.put(ImportStep.OUTPUT, study);
      Provenance provenance = Provenance.of(study, workers);
      TimeEstimate.announce(study, contrasts.get(0), workers);
      Map<String, Object> parts = new LinkedHashMap<>();
      for (int i = 0; i < contrasts.size(); i++) {
        GivenOptions given = contrasts.get(i);
        StepContext context = shared.forAnalysis(given, i == contrasts.size() - 1);
        for (Step<?> step : Steps.ALL) {
          boolean due = i == 0 ? !(step instanceof ImportStep) : Steps.followsContrast(step);
          if (due && wanted.test(step) && step.needed(given)) {
            take(step, null, context, parts);
          }
        }
        Evidence evidence = new Evidence(recorded(given), new LinkedHashMap<>(parts));
        Provenance own = provenance.with(given.recorded(Steps.analysisOptions()));
        done.accept(new Analysis(evidence, own), i);
      }
    }
  }

  /** Gathers the same from the steps' files. Of the options, only report's own need be given. */
  public static Analysis gather(RunFiles files, GivenOptions own, Workers workers) {
    Predicate<Step<?>> drawn = step -> step.simulates() && own.on(OptionCatalog.DRAW);
    files.allowOnly(
        Steps.gathered().stream().filter(drawn.negate()).<FileKind<?>>map(Step::output).toList());
    Spectra spectra = files.one(SvdStep.OUTPUT);
    int drawnBefore = files.replicates(RotationStep.OUTPUT);
    Map<String, String> recorded =
        RotationStep.sized(own, spectra.design().size(), drawnBefore)
            .recorded(Steps.REPORT_OPTIONS);
    if (!own.has(OptionCatalog.BLOCK_NULL) && files.has(CalibrateStep.OUTPUT)) {
      recorded.remove(OptionCatalog.BLOCK_NULL.name());
    }
    Provenance provenance = files.provenance(recorded);
    GivenOptions given = own.withRecorded(provenance.byName());
    try (StepContext context = new StepContext(given, workers)) {

      Map<String, Object> parts = new LinkedHashMap<>();
      for (Step<?> step : Steps.gathered()) {
        if (step.needed(given) && files.expects(step.output())) {
          take(step, drawn.test(step) ? null : files, context, parts);
        }
      }
      return new Analysis(files.upToDate(new Evidence(recorded(given), parts)), provenance);
    }
  }

  /** Adds a step's record, from the files or else by running it, to the context and the parts. */
  private static <T extends Record> void take(
      Step<T> step, @Nullable RunFiles files, StepContext context, Map<String, Object> parts) {
    T record = files == null ? step.runWithinAnalysis(context) : step.gather(files, context);
    context.put(step.output(), record);
    String name = step.partName();
    Object part = step.part(record, context.options());
    if (name != null && part != null) {
      parts.put(name, part);
    }
  }

  private static RecordedOptions recorded(GivenOptions given) {
    return new RecordedOptions(
        given.get(OptionCatalog.PERMUTATIONS),
        given.get(OptionCatalog.ROTATIONS),
        given.get(OptionCatalog.SIMULATIONS),
        given.get(OptionCatalog.LEVEL),
        given.get(OptionCatalog.FDR),
        given.get(OptionCatalog.SEED),
        given.on(OptionCatalog.NORMAL_SCORES),
        given.get(OptionCatalog.MIN_BLOCK),
        given.get(OptionCatalog.MAX_BLOCK),
        given.get(OptionCatalog.FOLDS));
  }
}
