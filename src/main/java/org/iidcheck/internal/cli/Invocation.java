package org.iidcheck.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Gate;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.pipeline.ProjectFolder;
import org.iidcheck.internal.report.Summary;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.store.RunFiles;
import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** One call of a command: its options, its threads, and the HDF5 files it has opened. */
record Invocation(
    GivenOptions options, List<Path> operands, Console console, Workers workers, RunFiles files) {
  /** The files that the call reads. */
  List<Path> inputs() {
    return Lists.join(options.inputFiles(), operands);
  }

  /** Checks the path of --out, and returns what will write a file with this signature there. */
  Consumer<StagedFiles.Content> out(String signature) {
    return Outputs.reserve(
        options.get(OptionCatalog.OUT), signature, OptionCatalog.OUT.flag(), inputs());
  }

  /** Writes an analysis to the results folder, prints its summary, and applies the gate. */
  Status publish(Supplier<Analysis> work) {
    Path folder = options.get(OptionCatalog.OUTDIR);
    Outputs.requireSafe(folder, options.on(OptionCatalog.CORRECTED), inputs());
    Results results = write(work.get(), folder, options.find(OptionCatalog.NAME));
    project().keepOnlyItsOwn();
    results.warnings().forEach(console::warn);
    Summary.lines(results).forEach(console::say);
    // A task's folder is not where the workflow publishes.
    if (!Launcher.IS_WORKFLOW) {
      console.say("Report: " + folder.resolve("report.html"));
    }
    return gate(results)
        .map(why -> why + " The results are in " + folder + ".")
        .map(message -> Status.failed(Status.Ending.STOPPED, message))
        .orElse(Status.done(results.study().genes(), results.study().samples()));
  }

  ProjectFolder project() {
    return new ProjectFolder(options.get(OptionCatalog.OUTDIR), inputs(), console::say);
  }

  Results write(Analysis analysis, Path folder, @Nullable String name) {
    return workers.timed(
        "report",
        () -> {
          Results results = Summarizer.summarize(analysis.evidence());
          Outputs.write(folder, name, results, analysis.provenance(), workers);
          return results;
        });
  }

  /** Why the options ask the command to fail, if they do. */
  Optional<String> gate(Results results) {
    Gate gate = Gate.of(options, results);
    if (gate.onDependence()) {
      return Optional.of("The samples are dependent, and --fail-on-dependence was given.");
    }
    String action = Records.word(results.verdict().action());
    return gate.onAction()
        ? Optional.of("The action is '" + action + "', which --fail-on names.")
        : Optional.empty();
  }
}
