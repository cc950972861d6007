package org.iidcheck;

import java.nio.file.Path;
import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Gate;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.pipeline.ProjectFolder;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Workers;

/** The outcome of a check. */
public final class CheckResult {
  private final Analysis analysis;
  private final GivenOptions options;
  private final Results results;

  CheckResult(Analysis analysis, GivenOptions options) {
    this.analysis = analysis;
    this.options = options;
    this.results = Summarizer.summarize(analysis.evidence());
  }

  /** "dependent", "review", "no_evidence" or "too_few_samples". */
  public String call() {
    return Records.word(results.verdict().call());
  }

  /** What to do: "redesign", "inspect", "adjust" or "proceed". */
  public String action() {
    return Records.word(results.verdict().action());
  }

  /** Whether the action is one that the option fail-on names. */
  public boolean failed() {
    return Gate.of(options, results).onAction();
  }

  /** The combined p-value of the tests for drift, blocks and batches. */
  public double p() {
    return results.verdict().p();
  }

  /** The verdict's reasons, in plain words. */
  public List<String> reasons() {
    return List.copyOf(results.verdict().reasons());
  }

  /** Every result, as the text of results.json. */
  public String json() {
    return Json.of(results);
  }

  /** Writes the files that {@code iidcheck run} writes. */
  public void writeTo(Path folder) {
    Outputs.requireSafe(folder, options.on(OptionCatalog.CORRECTED), options.inputFiles());
    Outputs.write(
        folder, options.find(OptionCatalog.NAME), results, analysis.provenance(), Workers.SERIAL);
    new ProjectFolder(folder, options.inputFiles(), unused -> {}).keepOnlyItsOwn();
  }
}
