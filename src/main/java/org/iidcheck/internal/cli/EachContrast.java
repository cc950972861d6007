package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.ContrastRun;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * {@code run} with a contrasts file. A design that cannot be fitted costs only its own contrasts.
 */
final class EachContrast {
  private static final String OUTDIR = OptionCatalog.OUTDIR.flag();

  private final Invocation call;
  private final Path outdir;
  private final Map<String, Map<String, @Nullable Object>> lines = new HashMap<>();
  private final List<String> stopped = new ArrayList<>();

  /** The contrasts that failed, by their message. */
  private final Map<String, List<String>> failed = new LinkedHashMap<>();

  EachContrast(Invocation call) {
    this.call = call;
    this.outdir = call.options().get(OptionCatalog.OUTDIR);
  }

  Status run() {
    Path summary = outdir.resolve(FolderNames.SUMMARY);
    Outputs.requireSafeFile(summary, ContrastSummary.SIGNATURE, call.inputs(), OUTDIR);
    try (ContrastRun run = new ContrastRun(call.options(), null, call.workers())) {
      List<ContrastPlan.Planned> all = run.plan().contrasts();
      all.forEach(
          contrast -> Outputs.requireSafe(outdir.resolve(contrast.folder()), call.inputs()));
      run.plan().byDesign().forEach(design -> analyse(run, design));
      List<Map<String, @Nullable Object>> ordered =
          all.stream().map(contrast -> Objects.requireNonNull(lines.get(contrast.id()))).toList();
      String text = ContrastSummary.text(ordered, true);
      Outputs.writeFile(
          summary, ContrastSummary.SIGNATURE, OUTDIR, path -> Files.writeString(path, text));
      ContrastSummary.brief(ordered).forEach(call.console()::say);
      call.console().say("Summary: " + summary);
    }
    return status();
  }

  private void analyse(ContrastRun run, List<ContrastPlan.Planned> design) {
    try {
      run.analyse(design, this::publish);
    } catch (UserError e) {
      String message = String.valueOf(e.getMessage());
      for (ContrastPlan.Planned contrast : design) {
        if (lines.putIfAbsent(contrast.id(), ContrastSummary.failed(line(contrast), null, message))
            == null) {
          failed.computeIfAbsent(message, unused -> new ArrayList<>()).add(contrast.id());
        }
      }
    }
  }

  private void publish(ContrastRun.Done done) {
    ContrastPlan.Planned contrast = done.contrast();
    call.console().say("Contrast " + Words.quote(contrast.id()) + ":");
    Results results =
        call.write(
            done.analysis(),
            outdir.resolve(contrast.folder()),
            done.options().find(OptionCatalog.NAME));
    call.console().say("");
    lines.put(contrast.id(), ContrastSummary.finished(line(contrast), contrast.folder(), results));
    call.gate(results)
        .ifPresent(why -> stopped.add("Contrast " + Words.quote(contrast.id()) + ": " + why));
  }

  private static Map<String, String> line(ContrastPlan.Planned contrast) {
    return Map.of(
        "id", contrast.id(),
        "variable", contrast.variable(),
        "reference", contrast.reference(),
        "target", contrast.target());
  }

  private Status status() {
    List<String> messages = new ArrayList<>();
    failed.forEach((why, ids) -> messages.add(Words.quote(ids) + " got no results. " + why));
    messages.addAll(stopped);
    if (messages.isEmpty()) {
      return Status.DONE;
    }
    return Status.failed(
        failed.isEmpty() ? Status.Ending.STOPPED : Status.Ending.BAD_INPUT,
        String.join("\n", messages) + "\nSee " + outdir.resolve(FolderNames.SUMMARY) + ".");
  }
}
