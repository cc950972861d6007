package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.stats.PairFdr;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 to fdr.h5. */
public final class FdrStep implements Command {
  public static void main(String[] args) {
    Main.main(new FdrStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "fdr",
        "Tests every pair of samples under the paper's two nulls. These tests lean on a model, and"
            + " never decide the verdict.",
        List.of(Setting.SPECTRUM, Setting.FDR, Setting.OUT),
        null,
        List.of("--spectrum spectrum.h5 --fdr 0.1 --out fdr.h5"));
  }

  @Override
  public int run(Invocation call) {
    Spectra spectra = call.read(Setting.SPECTRUM, FileKind.SPECTRUM);
    return call.write(
        FileKind.FDR,
        PairFdr.of(spectra, call.settings().parameters().fdr()),
        call.provenance(Setting.FDR));
  }
}
