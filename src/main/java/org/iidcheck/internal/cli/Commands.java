package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.iidcheck.internal.input.Sums;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Planner;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.steps.StudyInput;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Words;

/** The executables. Those of the steps follow from the steps' declarations. */
final class Commands {
  private static final String PLAN_SIGNATURE =
      "\\A\\{\\s*\"format_version\": \\d+,\\s*\"contrasts\": ";

  static final Command RUN =
      new Command(
          "run",
          "Runs the whole analysis and writes the results.",
          "It gives the same numbers as the workflow.",
          Steps.analysisOptions(),
          null,
          List.of(
              "--matrix counts.tsv --input samples.csv --group condition --outdir results",
              "--matrix counts.tsv --input samples.csv --group condition --order date --batch lane",
              "--matrix counts.tsv --input samples.csv --contrasts contrasts.csv",
              "--matrix cells.h5ad --aggregate sample --split cell_type --group condition",
              "--matrix GSE1234_series_matrix.txt.gz --group tissue --fail-on-dependence"),
          Commands::run);

  private static final Command AGGREGATE =
      new Command(
          StudyInput.SUMS.step(),
          "Sums the cells of each sample and type, in one reading.",
          "Give its file to the other commands as --matrix, with the same options but no --input.",
          Lists.join(StudyInput.OPTIONS, List.of(OptionCatalog.OUT)),
          null,
          List.of("--matrix cells.h5ad --aggregate sample --split cell_type --out sums.h5"),
          Commands::aggregate);

  private static final Command CONTRASTS =
      new Command(
          ContrastPlan.COMMAND,
          "Lists each analysis of --contrasts and --split, with its options, as JSON.",
          "Give those options to the other steps.",
          Lists.join(ContrastPlan.OPTIONS, List.of(OptionCatalog.OUT)),
          null,
          List.of(
              "--matrix counts.tsv --input samples.csv --contrasts contrasts.csv --out plan.json"),
          Commands::contrasts);

  private static final Command REPORT =
      new Command(
          "report",
          "Gathers the steps' files and writes the results.",
          "Give the files of "
              + Words.list(Steps.gathered().stream().map(Step::name).distinct().toList())
              + ", in any order.",
          Steps.REPORT_OPTIONS,
          "FILE...",
          List.of(
              "--outdir results spectrum.h5 pairs.h5 permtest.h5 fdr.h5 genes.h5 samples.h5"
                  + " repair.h5 calibration.h5 shards/*.h5"),
          Commands::report);

  static final List<Command> ALL =
      Lists.join(List.of(RUN, AGGREGATE, CONTRASTS), StepCommand.all(), List.of(REPORT));

  private Commands() {}

  static Command named(String name) {
    List<String> names = ALL.stream().map(Command::name).toList();
    if (!names.contains(name)) {
      String hint =
          name.startsWith("-")
              ? " Options come after the command, as in 'iidcheck run " + name + " ...'."
              : Words.suggestion(name, names);
      throw UserError.of("Unknown command '{}'.{} See 'iidcheck --help'.", name, hint);
    }
    return ALL.get(names.indexOf(name));
  }

  private static Status run(Invocation call) {
    return ContrastPlan.needed(call.options())
        ? new EachContrast(call).run()
        : call.publish(() -> Analysis.run(call.options(), null, call.workers()));
  }

  private static Status aggregate(Invocation call) {
    Consumer<StagedFiles.Content> out = call.out(StoreFile.SIGNATURE);
    try (StudyInput input = new StudyInput(call.options(), null, call.workers())) {
      GivenOptions given = new Planner(input, call.workers()).forReading();
      String missing = "--aggregate or --split is required. " + OptionCatalog.AGGREGATE.help();
      Sums sums =
          call.workers()
              .timed(AGGREGATE.name(), () -> Optional.ofNullable(input.sums(given)))
              .orElseThrow(() -> new UserError(missing));
      Provenance provenance =
          new Provenance(Version.CURRENT, "sums", sums.names(), List.of())
              .with(call.options().recorded(StudyInput.OPTIONS));
      out.accept(path -> StoreFile.write(path, StudyInput.SUMS, sums, provenance));
      sums.notes().warnings().forEach(call.console()::warn);
      sums.notes().decisions().forEach(call.console()::say);
      String genes = Words.count(sums.geneIds().size(), "gene");
      call.console().say("Wrote " + Words.count(sums.names().size(), "sum") + " of " + genes + ".");
    }
    return Status.DONE;
  }

  /** The workflow fans these analyses out. */
  private static Status contrasts(Invocation call) {
    Consumer<StagedFiles.Content> out = call.out(PLAN_SIGNATURE);
    try (StudyInput input = new StudyInput(call.options(), null, call.workers())) {
      ContrastPlan plan = new Planner(input, call.workers()).plan();
      plan.warnings().forEach(call.console()::warn);
      plan.refused().forEach(one -> call.console().warn(one.warning()));
      out.accept(path -> Files.writeString(path, Json.of(plan)));
    }
    return Status.DONE;
  }

  private static Status report(Invocation call) {
    return call.publish(
        () -> {
          call.operands().forEach(call.files()::add);
          return Analysis.gather(call.files(), call.options(), call.workers());
        });
  }
}
