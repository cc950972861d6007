package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.Spectrum;
import org.iidcheck.internal.store.FileKind;

/** From standardized.h5 to spectrum.h5. */
public final class SvdStep implements Command {
  public static void main(String[] args) {
    Main.main(new SvdStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "svd",
        "Computes the sample covariance and its spectrum. From them come c2, alpha and the"
            + " effective number of genes.",
        List.of(Setting.STANDARDIZED, Setting.OUT),
        null,
        List.of("--standardized standardized.h5 --out spectrum.h5"));
  }

  @Override
  public int run(Invocation call) {
    FileKind.StandardizedStudy study = call.read(Setting.STANDARDIZED, FileKind.STANDARDIZED);
    List<Spectrum> scopes =
        study.scopes().stream().map(scope -> Spectrum.of(scope, call.workers())).toList();
    return call.write(
        FileKind.SPECTRUM,
        new Spectra(study.origin(), study.design(), study.genes(), scopes),
        call.provenance());
  }
}
