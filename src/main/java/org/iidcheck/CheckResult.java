package org.iidcheck;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Workers;

/** The outcome of a check. */
public final class CheckResult {
  private final Analysis.Outcome outcome;
  private final Settings settings;
  private final Results results;

  CheckResult(Analysis.Outcome outcome, Settings settings) {
    this.outcome = outcome;
    this.settings = settings;
    this.results = Summarizer.summarize(outcome.evidence());
  }

  /** "dependent", "review", "no_evidence" or "too_few_samples". */
  public String call() {
    return Records.word(results.verdict().call());
  }

  /** The combined permutation p-value. */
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
    Outputs.requireSafe(
        folder,
        Stream.of(Setting.MATRIX, Setting.INPUT)
            .filter(settings::has)
            .map(settings::path)
            .toList());
    Outputs.write(
        folder,
        settings.text(Setting.NAME),
        outcome.evidence(),
        results,
        outcome.provenance(),
        Workers.SERIAL);
  }
}
