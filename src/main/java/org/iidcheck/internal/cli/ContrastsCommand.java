package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Planner;
import org.iidcheck.internal.steps.StudyInput;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.StagedFiles;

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
        Lists.join(ContrastPlan.OPTIONS, List.of(OptionCatalog.OUT)),
        null,
        List.of(
            "--matrix counts.tsv --input samples.csv --contrasts contrasts.csv --out plan.json"));
  }

  @Override
  public Status run(Invocation call) {
    Consumer<StagedFiles.Content> out = call.out(SIGNATURE);
    ContrastPlan plan;
    try (StudyInput input = new StudyInput(call.options(), null, call.workers())) {
      plan = new Planner(input, call.workers()).plan();
    }
    plan.warnings().forEach(call.console()::warn);
    plan.refused().forEach(one -> call.console().warn(one.warning()));
    out.accept(path -> Files.writeString(path, Json.of(plan)));
    return Status.DONE;
  }
}
