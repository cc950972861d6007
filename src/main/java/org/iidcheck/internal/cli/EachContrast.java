package org.iidcheck.internal.cli;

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
import org.iidcheck.internal.pipeline.ProjectFolder;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.report.Project;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * {@code run} with a contrasts file or --split. An analysis that fails costs the others nothing.
 */
final class EachContrast {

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
    List<Path> files = call.project().requireSafe();
    try (ContrastRun run = new ContrastRun(call.options(), null, call.workers())) {
      Outputs.requireSafe(
          run.plan().contrasts().stream().map(one -> outdir.resolve(one.folder())).toList(),
          call.options().on(OptionCatalog.CORRECTED),
          call.inputs());
      run.plan().warnings().forEach(call.console()::warn);
      run.plan().refused().forEach(this::refuse);
      run.analyse(
          this::publish,
          (contrast, e) ->
              fail(contrast.id(), line(contrast), null, String.valueOf(e.getMessage())));
      List<Map<String, @Nullable Object>> ordered =
          run.plan().ids().stream().map(id -> Objects.requireNonNull(lines.get(id))).toList();
      call.project()
          .summarize(
              ordered, List.of(ProjectFolder.ITSELF), true, ContrastPlan.splits(call.options()));
      Project project = Project.of(ordered).get(0);
      project.warnings().forEach(call.console()::warn);
      project.lines().forEach(call.console()::say);
      files.forEach(file -> call.console().say("Summary: " + file));
    }
    return status();
  }

  private void refuse(ContrastPlan.Refused one) {
    Map<String, String> line = line(one.id(), one.split(), one.contrast());
    if (one.excused()) {
      lines.put(one.id(), ContrastSummary.failed(line, ContrastPlan.COMMAND, one.message()));
      call.console().warn(one.warning());
    } else {
      fail(one.id(), line, ContrastPlan.COMMAND, one.message());
    }
  }

  private void fail(String id, Map<String, String> line, @Nullable String step, String message) {
    lines.put(id, ContrastSummary.failed(line, step, message));
    failed.computeIfAbsent(message, unused -> new ArrayList<>()).add(id);
  }

  private void publish(ContrastRun.Done done) {
    ContrastPlan.Planned contrast = done.contrast();
    String title =
        (contrast.contrast() == null ? "Part " : "Contrast ") + Words.quote(contrast.id()) + ":";

    Path folder = outdir.resolve(contrast.folder());
    Results results = call.write(done.analysis(), folder, done.options().find(OptionCatalog.NAME));

    lines.put(contrast.id(), ContrastSummary.finished(line(contrast), contrast.folder(), results));
    call.gate(results).ifPresent(why -> stopped.add(title + " " + why));
  }

  private static Map<String, String> line(
      String id, @Nullable String split, @Nullable String contrast) {
    return Map.of(
        "id", id, "split", Objects.toString(split, ""), "contrast", Objects.toString(contrast, ""));
  }

  private static Map<String, String> line(ContrastPlan.Planned one) {
    Map<String, String> line = new HashMap<>(line(one.id(), one.split(), one.contrast()));
    line.putAll(Map.of("variable", one.variable(), "target", one.target()));
    line.put("reference", Objects.toString(one.reference(), ""));
    return line;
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
