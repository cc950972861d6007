package org.iidcheck.internal.cli;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Words;

/** From the user's files to study.h5. */
public final class ImportStep implements Command {
  public static void main(String[] args) {
    Main.main(new ImportStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "import",
        "Reads a matrix and its sample sheet, and prepares the values. It prints each decision it"
            + " takes.",
        Stream.concat(Setting.IMPORT.stream(), Stream.of(Setting.OUT)).toList(),
        null,
        List.of("--matrix counts.tsv --input samples.csv --group condition --out study.h5"));
  }

  @Override
  public int run(Invocation call) {
    try (Study study = Analysis.load(call.settings(), call.workers())) {
      int code =
          call.write(
              FileKind.STUDY, study, Analysis.provenance(study, call.settings(), call.workers()));
      study.origin().warnings().forEach(call.console()::warn);
      call.console()
          .say(
              Words.count(study.values().genes(), "gene")
                  + " and "
                  + Words.count(study.design().size(), "sample")
                  + ".");
      study.origin().notes().forEach(note -> call.console().say("  " + note));
      return code;
    }
  }
}
