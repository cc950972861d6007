package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.results.Parameters;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.store.FileKind;

/** From spectrum.h5 to permtest.h5. */
public final class PermtestStep implements Command {
  public static void main(String[] args) {
    Main.main(new PermtestStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "permtest",
        "Tests for drift, blocks and batches by permutation. All tests share their permutations,"
            + " and combine into one exact p-value.",
        List.of(
            Setting.SPECTRUM,
            Setting.PERMUTATIONS,
            Setting.MIN_BLOCK,
            Setting.MAX_BLOCK,
            Setting.SEED,
            Setting.OUT),
        null,
        List.of("--spectrum spectrum.h5 --permutations 9999 --out permtest.h5"));
  }

  @Override
  public int run(Invocation call) {
    Parameters parameters = call.settings().parameters();
    Spectra spectra = call.read(Setting.SPECTRUM, FileKind.SPECTRUM);
    return call.write(
        FileKind.PERMTEST,
        PermutationTests.of(
            spectra,
            parameters.catalog(),
            parameters.permutations(),
            parameters.seed(),
            call.workers()),
        call.provenance(Setting.PERMUTATIONS, Setting.MIN_BLOCK, Setting.MAX_BLOCK, Setting.SEED));
  }
}
