package org.iidcheck.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Outputs;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.util.Json;

/** From a contrasts file to the options of each contrast, which the workflow fans out. */
final class ContrastsCommand implements Command {
  private static final String SIGNATURE = "\\A\\{\\s*\"format_version\": \\d+,\\s*\"contrasts\": ";

  @Override
  public Usage usage() {
    return new Usage(
        ContrastPlan.COMMAND,
        "Checks a contrasts file, and lists each contrast's options as JSON.",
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
    ContrastPlan plan = ContrastPlan.of(call.options(), null, call.workers());
    plan.warnings().forEach(call.console()::warn);
    plan.refused().forEach(one -> call.console().warn(one.message()));
    Outputs.writeFile(
        out, SIGNATURE, OptionCatalog.OUT.flag(), path -> Files.writeString(path, Json.of(plan)));
    return Status.DONE;
  }
}
