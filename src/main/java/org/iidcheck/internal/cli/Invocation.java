package org.iidcheck.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.report.Summary;
import org.iidcheck.internal.results.Evidence;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.results.Verdict;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.RunFiles;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.Workers;

/** One call of a command: its options, its threads, and the HDF5 files it has opened. */
record Invocation(
    Settings settings, List<String> operands, Console console, Workers workers, RunFiles files) {
  /** Opens the file that an option names. */
  <T extends Record> T read(Setting setting, FileKind<T> kind) {
    return files.add(settings.path(setting)).read(kind);
  }

  /**
   * The provenance of an output that these options shaped. Refuses values at odds with the inputs'.
   */
  Provenance provenance(Setting... shaping) {
    return files.provenance(settings.recorded(List.of(shaping)));
  }

  /** The paths of all input options that were given. */
  List<Path> inputs() {
    return Stream.of(
            Setting.MATRIX,
            Setting.INPUT,
            Setting.STUDY,
            Setting.STANDARDIZED,
            Setting.SPECTRUM,
            Setting.PAIRS,
            Setting.CALIBRATION)
        .filter(settings::has)
        .map(settings::path)
        .toList();
  }

  <T extends Record> int write(FileKind<T> kind, T content, Provenance provenance) {
    StagedFiles.write(
        settings.path(Setting.OUT), path -> StoreFile.write(path, kind, content, provenance));
    return Command.DONE;
  }

  /** Writes the results folder, prints the summary, and applies the gate. */
  int finish(Evidence evidence, Provenance provenance) {
    Path folder = settings.path(Setting.OUTDIR);
    Results results =
        workers.timed(
            "report",
            () -> {
              Results summary = Summarizer.summarize(evidence);
              Outputs.write(
                  folder, settings.text(Setting.NAME), evidence, summary, provenance, workers);
              return summary;
            });
    results.warnings().forEach(console::warn);
    Summary.lines(results).forEach(console::say);
    // A task's folder is not where the workflow publishes.
    if (!Launcher.IS_WORKFLOW) {
      console.say("Report: " + folder.resolve("report.html"));
    }
    if (settings.on(Setting.FAIL_ON_DEPENDENCE)
        && results.verdict().call() == Verdict.Call.DEPENDENT) {
      console.fail(
          "The samples are dependent, and --fail-on-dependence was given. The results are in "
              + folder
              + ".");
      return Command.DEPENDENT;
    }
    return Command.DONE;
  }
}
