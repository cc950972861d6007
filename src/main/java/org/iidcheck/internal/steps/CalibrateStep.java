package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 to calibration.h5. */
public final class CalibrateStep extends Step<Calibration> {
  public static final FileKind<Calibration> OUTPUT =
      new FileKind<>("calibration", "calibrate", Calibration.class);

  CalibrateStep() {
    super(
        OUTPUT,
        List.of(SvdStep.OUTPUT),
        List.of(OptionCatalog.BLOCK_NULL, OptionCatalog.SEED),
        "calibration",
        new About(
            "Fits the correlated-block null, once for all shards.",
            "It finds the gamma that gives simulated studies the observed alpha.",
            "--spectrum spectrum.h5 --out calibration.h5"));
  }

  @Override
  Calibration compute(StepContext context) {
    BlockNull recipe = context.options().get(OptionCatalog.BLOCK_NULL);
    return Calibration.of(context.get(SvdStep.OUTPUT), recipe, context.seed(), context.workers());
  }

  @Override
  public boolean simulates() {
    return true;
  }

  @Override
  public boolean needed(GivenOptions all) {
    return all.get(OptionCatalog.SIMULATIONS) > 0;
  }
}
