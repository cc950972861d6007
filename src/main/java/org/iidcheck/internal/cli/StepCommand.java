package org.iidcheck.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.options.ValueType;
import org.iidcheck.internal.report.Summary;
import org.iidcheck.internal.steps.ShardedStep;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.StepContext;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.wording.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The executable of a step or, chosen by --model, of several sharded ones. */
final class StepCommand {
  private final List<Step<?>> steps;
  private final @Nullable Option<Step<?>> model;

  private StepCommand(List<Step<?>> steps) {
    this.steps = steps;
    this.model = steps.get(0) instanceof ShardedStep<?> ? modelOption(steps) : null;
  }

  private static Option<Path> input(FileKind<?> kind) {
    String help = "The file that '" + kind.step() + "' wrote.";
    return new Option<>(kind.name(), Option.Section.COMMAND, ValueType.INPUT_FILE, null, help);
  }

  static List<Command> all() {
    Map<String, List<Step<?>>> byName = new LinkedHashMap<>();
    Steps.ALL.forEach(
        step -> byName.computeIfAbsent(step.name(), unused -> new ArrayList<>()).add(step));
    return byName.values().stream().map(same -> new StepCommand(same).command()).toList();
  }

  private static Option<Step<?>> modelOption(List<Step<?>> steps) {
    Function<Step<?>, String> word = step -> ((ShardedStep<?>) step).model();
    Function<Step<?>, String> told = step -> word.apply(step) + " (" + step.about().summary() + ")";
    String help = steps.stream().map(told).collect(Collectors.joining(" or ", "", "."));
    String usual = word.apply(steps.get(0));
    return new Option<>("model", Option.Section.COMMAND, ValueType.oneOf(steps, word), usual, help);
  }

  private Command command() {
    Set<Option<?>> options = new LinkedHashSet<>();
    if (model != null) {
      options.add(model);
    }
    steps.forEach(step -> step.inputs().forEach(kind -> options.add(input(kind))));
    steps.forEach(step -> options.addAll(step.options()));
    options.add(OptionCatalog.OUT);
    Step.About about = steps.get(0).about();
    return new Command(
        steps.get(0).name(),
        model == null ? about.summary() : "Draws one shard of replicates under a null model.",
        model == null
            ? about.detail()
            : "A replicate depends only on the seed, the scope, the model and its number.",
        List.copyOf(options),
        null,
        steps.stream().map(step -> step.about().example()).toList(),
        this::run);
  }

  private Status run(Invocation call) {
    Step<?> step = model == null ? steps.get(0) : call.options().get(model);
    Consumer<StagedFiles.Content> out = call.out(StoreFile.SIGNATURE);
    try (StepContext context = new StepContext(call.options(), call.workers())) {
      step.inputs().forEach(kind -> read(kind, call, context));
      return runAndWrite(step, call, context, out);
    }
  }

  private static <T extends Record> void read(
      FileKind<T> kind, Invocation call, StepContext context) {
    context.put(kind, call.files().add(call.options().get(input(kind))).read(kind));
  }

  private static <T extends Record> Status runAndWrite(
      Step<T> step, Invocation call, StepContext context, Consumer<StagedFiles.Content> out) {
    Map<String, String> own = call.options().recorded(step.options());
    // Options at odds with the inputs' are refused before the work.
    Provenance inherited = step.inputs().isEmpty() ? null : call.files().provenance(own);
    T record = call.workers().timed(step.name(), () -> step.run(context));
    context.put(step.output(), record);
    Provenance provenance =
        inherited != null ? inherited : Provenance.of((Study) record, call.workers()).with(own);
    out.accept(path -> StoreFile.write(path, step.output(), record, provenance));
    return record instanceof Study study ? describe(study, call.console()) : Status.DONE;
  }

  private static Status describe(Study study, Console console) {
    study.origin().warnings().stream()
        .map(Vocabulary.of(study.origin(), study.design())::reword)
        .forEach(console::warn);
    Summary.preparation(study).forEach(console::say);
    return Status.done(study.values().genes(), study.design().size());
  }
}
