package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 and calibration.h5 to a shard of simulated eigenratios. */
public final class EigenratioStep extends ShardedStep<EigenratioShard> {
  public static final FileKind<EigenratioShard> OUTPUT =
      new FileKind<>("eigenratio_shard", COMMAND, EigenratioShard.class);

  EigenratioStep() {
    super(
        "eigenratio",
        OptionCatalog.SIMULATIONS,
        OUTPUT,
        List.of(SvdStep.OUTPUT, CalibrateStep.OUTPUT),
        "eigenratios",
        new About(
            "the Wishart and the correlated-block null",
            "",
            "--spectrum spectrum.h5 --calibration calibration.h5 --first 0 --count 200 --out"
                + " shard.h5"));
  }

  @Override
  EigenratioShard simulate(StepContext context, int first, int count) {
    return simulate(context, first, count, false);
  }

  private static EigenratioShard simulate(
      StepContext context, int first, int count, boolean stops) {
    Spectra spectra = context.get(SvdStep.OUTPUT);
    long seed = context.seed();
    return EigenratioShard.simulate(
        spectra, context.get(CalibrateStep.OUTPUT), seed, first, count, stops, context.workers());
  }

  @Override
  EigenratioShard join(List<EigenratioShard> shards, StepContext context) {
    Spectra spectra = context.get(SvdStep.OUTPUT);
    EigenratioShard all = EigenratioShard.join(shards, spectra.scopes().size());
    return stopsEarly(context) ? all.untilSettled(spectra) : all;
  }

  @Override
  EigenratioShard simulateAll(StepContext context, int count) {
    return simulate(context, 0, count, stopsEarly(context));
  }

  /** Whoever names a number of simulations, or the paper's recipe, gets them all. */
  private static boolean stopsEarly(StepContext context) {
    return !context.options().has(OptionCatalog.SIMULATIONS)
        && context.get(CalibrateStep.OUTPUT).recipe() == BlockNull.AUTO;
  }
}
