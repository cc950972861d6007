package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;

/** From study.h5 and samples.h5 to hidden.h5. The repair's file carries it on to the report. */
public final class HiddenStep extends Step<HiddenBatches> {
  public static final FileKind<HiddenBatches> OUTPUT =
      new FileKind<>("hidden", "hidden", HiddenBatches.class);

  HiddenStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT, SamplesStep.OUTPUT),
        List.of(OptionCatalog.SEED),
        null,
        new About(
            "Searches for batches that nobody recorded, and says who is in them.",
            "It also finds a batch that was already removed from the matrix. Give its file to"
                + " repair.",
            "--study study.h5 --samples samples.h5 --out hidden.h5"));
  }

  @Override
  HiddenBatches compute(StepContext context) {

    Study study = context.get(ImportStep.OUTPUT);
    return HiddenBatches.of(
        study, context.get(SamplesStep.OUTPUT), context.seed(), context.workers());
  }
}
