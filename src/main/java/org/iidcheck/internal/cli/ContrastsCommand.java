package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Planner;
import org.iidcheck.internal.steps.StudyInput;
import org.iidcheck.internal.util.Json;

/**
 * From a contrasts file and --split to the options of each analysis, which the workflow fans out.
 */
final class ContrastsCommand implements Command {
  private static final String SIGNATURE = "\\A\\{\\s*\"format_version\": \\d+,\\s*\"contrasts\": ";

  @Override
  public Usage usage() {
    return new Usage(
        ContrastPlan.COMMAND,
        "Lists each analysis of --contrasts and --split, with its options, as JSON.",
        "Give those options to the other steps.",
        Stream.concat(ContrastPlan.OPTIONS.stream(), Stream.of(OptionCatalog.OUT)).toList(),
        null,
        List.of(
            "--matrix counts.tsv --input samples.csv --contrasts contrasts.csv --out plan.json"));
  }

  @Override
  public Status run(Invocation call) {
    Path out = call.options().get(OptionCatalog.OUT);
    Outputs.requireSafeFile(out, SIGNATURE, call.inputs(), OptionCatalog.OUT.flag());
    ContrastPlan plan;
    try (StudyInput input = new StudyInput(call.options(), null, call.workers())) {
      plan = new Planner(input, call.workers()).plan();
    }
    plan.warnings().forEach(call.console()::warn);
    plan.refused().forEach(one -> call.console().warn(one.warning()));
    Outputs.writeFile(
        out, SIGNATURE, OptionCatalog.OUT.flag(), path -> Files.writeString(path, Json.of(plan)));
    return Status.DONE;
  }
}
