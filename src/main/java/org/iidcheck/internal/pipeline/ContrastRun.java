package org.iidcheck.internal.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Planner;
import org.iidcheck.internal.steps.StudyInput;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** The analyses of a contrasts file and of --split, in one JVM. */
public final class ContrastRun implements AutoCloseable {
  private final StudyInput input;
  private final GivenOptions given;
  private final Workers workers;
  private final ContrastPlan plan;

  /** One contrast's analysis, and the options that would give it alone. */
  public record Done(ContrastPlan.Planned contrast, GivenOptions options, Analysis analysis) {}

  public ContrastRun(GivenOptions options, @Nullable MemoryInput values, Workers workers) {
    this.workers = workers;
    this.input = new StudyInput(options, values, workers);
    this.given = input.options();
    try {
      this.plan = workers.timed("plan", new Planner(input, workers)::plan);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  public ContrastPlan plan() {
    return plan;
  }

  /**
   * Analyses the contrasts, and hands each over as it ends. A fault goes to the one that is under
   * way, and the rest of its design are tried without it.
   */
  public void analyse(Consumer<Done> done, BiConsumer<ContrastPlan.Planned, UserError> failed) {
    for (List<ContrastPlan.Planned> design : plan.byDesign()) {
      Deque<ContrastPlan.Planned> left = new ArrayDeque<>(design);
      while (!left.isEmpty()) {
        try {
          analyseDesign(List.copyOf(left), done.andThen(unused -> left.removeFirst()));
        } catch (UserError e) {
          failed.accept(left.removeFirst(), e);
        }
      }
    }
  }

  private void analyseDesign(List<ContrastPlan.Planned> design, Consumer<Done> done) {
    List<GivenOptions> options =
        design.stream().map(contrast -> given.withRecorded(contrast.options())).toList();
    Study study = workers.timed("import", () -> input.load(options.get(0)));
    String name =
        Objects.requireNonNullElse(
            given.find(OptionCatalog.NAME), MultiQc.defaultName(study.origin()));
    Analysis.runEach(
        study,
        step -> true,
        options,
        workers,
        (analysis, i) -> {
          // MultiQC keeps one row of each name.
          Map<Option<?>, String> named =
              Map.of(OptionCatalog.NAME, name + ": " + design.get(i).id());
          done.accept(new Done(design.get(i), options.get(i).with(named), analysis));
        });
  }

  @Override
  public void close() {
    input.close();
  }
}
