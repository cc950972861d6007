package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 to calibration.h5. */
public final class CalibrateStep implements Command {
  public static void main(String[] args) {
    Main.main(new CalibrateStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "calibrate",
        "Fits the correlated-block null, once for all shards. It finds the gamma that gives"
            + " simulated studies the observed alpha.",
        List.of(Setting.SPECTRUM, Setting.SEED, Setting.OUT),
        null,
        List.of("--spectrum spectrum.h5 --out calibration.h5"));
  }

  @Override
  public int run(Invocation call) {
    Spectra spectra = call.read(Setting.SPECTRUM, FileKind.SPECTRUM);
    return call.write(
        FileKind.CALIBRATION,
        Calibration.of(spectra, call.settings().parameters().seed(), call.workers()),
        call.provenance(Setting.SEED));
  }
}
