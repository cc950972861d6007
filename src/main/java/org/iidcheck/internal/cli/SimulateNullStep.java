package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;

/** One shard of replicates under a null model. */
public final class SimulateNullStep implements Command {
  public static void main(String[] args) {
    Main.main(new SimulateNullStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "simulate-null",
        "Draws one shard of replicates under a null model. A replicate depends only on the seed,"
            + " the scope, the model and its number.",
        List.of(
            Setting.MODEL,
            Setting.SPECTRUM,
            Setting.CALIBRATION,
            Setting.PAIRS,
            Setting.FIRST,
            Setting.COUNT,
            Setting.SEED,
            Setting.OUT),
        null,
        List.of(
            "--spectrum spectrum.h5 --calibration calibration.h5 --first 0 --count 200 --out"
                + " shard.h5",
            "--model rotation --pairs pairs.h5 --first 0 --count 999 --out rotations.h5"));
  }

  @Override
  public int run(Invocation call) {
    Settings settings = call.settings();
    long seed = settings.parameters().seed();
    if (settings.choice(Setting.MODEL, List.of("eigenratio", "rotation")).equals("rotation")) {
      PairBasis basis = call.read(Setting.PAIRS, FileKind.PAIRS);
      return call.write(
          FileKind.ROTATION_SHARD,
          RotationShard.simulate(basis, seed, settings.first(), settings.count(), call.workers()),
          call.provenance(Setting.SEED));
    }
    Spectra spectra = call.read(Setting.SPECTRUM, FileKind.SPECTRUM);
    Calibration calibration = call.read(Setting.CALIBRATION, FileKind.CALIBRATION);
    Provenance provenance = call.provenance(Setting.SEED);
    return call.write(
        FileKind.EIGENRATIO_SHARD,
        EigenratioShard.simulate(
            spectra, calibration, seed, settings.first(), settings.count(), call.workers()),
        provenance);
  }
}
