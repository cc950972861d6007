package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.RunFiles;

/** From spectrum.h5 to permtest.h5. */
public final class PermtestStep extends Step<PermutationTests> {
  public static final FileKind<PermutationTests> OUTPUT =
      new FileKind<>("permtest", "permtest", PermutationTests.class);

  PermtestStep() {
    super(
        OUTPUT,
        List.of(SvdStep.OUTPUT),
        List.of(
            OptionCatalog.PERMUTATIONS,
            OptionCatalog.MIN_BLOCK,
            OptionCatalog.MAX_BLOCK,
            OptionCatalog.SEED),
        "permutations",
        new About(
            "Tests for drift, blocks and batches by permutation.",
            "A small study gets rotations instead. All tests combine into one p-value, and"
                + " the sheet's other columns are screened.",
            "--spectrum spectrum.h5 --permutations 9999 --out permtest.h5"));
  }

  @Override
  PermutationTests compute(StepContext context) {
    return test(context.get(SvdStep.OUTPUT), context);
  }

  static PermutationTests test(Spectra spectra, StepContext context) {
    GivenOptions given = context.options();
    BlockCatalog blocks =
        new BlockCatalog(given.get(OptionCatalog.MIN_BLOCK), given.get(OptionCatalog.MAX_BLOCK));
    return PermutationTests.of(spectra, blocks, draws(given), context.workers());
  }

  /**
   * Whoever names a number of permutations gets them all, and so does a step that knows of an
   * unusual level.
   */
  static Draws draws(GivenOptions given) {
    return new Draws(
        given.get(OptionCatalog.PERMUTATIONS),
        !given.has(OptionCatalog.PERMUTATIONS) && !unusualLevel(given),
        given.get(OptionCatalog.SEED));
  }

  private static boolean unusualLevel(GivenOptions given) {
    return given.reads(OptionCatalog.LEVEL) && !Draws.settleAt(given.get(OptionCatalog.LEVEL));
  }

  /**
   * The step's own command is not told the level, so whoever reads its file at an unusual one draws
   * the rest.
   */
  static PermutationTests fineEnough(PermutationTests tests, StepContext context) {
    GivenOptions given = context.options();
    return unusualLevel(given) && tests.stoppedBefore(given.get(OptionCatalog.PERMUTATIONS))
        ? test(context.get(SvdStep.OUTPUT), context)
        : tests;
  }

  @Override
  public PermutationTests runWithinAnalysis(StepContext context) {
    return context.workers().timed(name(), () -> compute(context));
  }

  @Override
  public PermutationTests gather(RunFiles files, StepContext context) {
    return fineEnough(super.gather(files, context), context);
  }
}
