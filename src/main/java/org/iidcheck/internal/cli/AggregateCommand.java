package org.iidcheck.internal.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.iidcheck.internal.input.Sums;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.Planner;
import org.iidcheck.internal.steps.StudyInput;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Version;
import org.iidcheck.internal.util.Words;

/** From the user's files to the sums that import takes in their place. */
final class AggregateCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        StudyInput.SUMS.step(),
        "Sums the cells of each sample and type, in one reading.",
        "Give its file to the other commands as --matrix, with the same options but no --input.",
        Lists.join(StudyInput.OPTIONS, List.of(OptionCatalog.OUT)),
        null,
        List.of("--matrix cells.h5ad --aggregate sample --split cell_type --out sums.h5"));
  }

  @Override
  public Status run(Invocation call) {
    Consumer<StagedFiles.Content> out = call.out(StoreFile.SIGNATURE);
    try (StudyInput input = new StudyInput(call.options(), null, call.workers())) {
      GivenOptions given = new Planner(input, call.workers()).forReading();
      String missing = "--aggregate or --split is required. " + OptionCatalog.AGGREGATE.help();
      Sums sums =
          call.workers()
              .timed(usage().name(), () -> Optional.ofNullable(input.sums(given)))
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
}
