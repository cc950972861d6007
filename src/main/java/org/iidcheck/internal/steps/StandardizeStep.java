package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.standardize.StandardizedStudy;
import org.iidcheck.internal.store.FileKind;

/** From study.h5 to standardized.h5. */
public final class StandardizeStep extends Step<StandardizedStudy> {
  public static final FileKind<StandardizedStudy> OUTPUT =
      new FileKind<>("standardized", "standardize", StandardizedStudy.class);

  StandardizeStep() {
    super(
        OUTPUT,
        List.of(ImportStep.OUTPUT),
        List.of(OptionCatalog.NORMAL_SCORES),
        null,
        new About(
            "Doubly standardizes each scope.",
            "The scopes are each group of at least 6 samples, and all samples pooled.",
            "--study study.h5 --out standardized.h5"));
  }

  @Override
  StandardizedStudy compute(StepContext context) {
    return StandardizedStudy.of(context.scoredStudy(), context.workers());
  }

  /** Within one JVM, {@link SvdStep} standardizes as it goes. */
  @Override
  public boolean needed(GivenOptions all) {
    return false;
  }
}
