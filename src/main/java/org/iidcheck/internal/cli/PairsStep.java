package org.iidcheck.internal.cli;

import java.util.List;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;

/** From study.h5 to pairs.h5. */
public final class PairsStep implements Command {
  public static void main(String[] args) {
    Main.main(new PairsStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "pairs",
        "Finds identical samples, and prepares the pair test. It computes the matrix that the test"
            + " rotates.",
        List.of(Setting.STUDY, Setting.NORMAL_SCORES, Setting.OUT),
        null,
        List.of("--study study.h5 --out pairs.h5"));
  }

  @Override
  public int run(Invocation call) {
    Study study = call.read(Setting.STUDY, FileKind.STUDY);
    PairBasis basis =
        Analysis.scored(
            study,
            call.settings().on(Setting.NORMAL_SCORES),
            call.workers(),
            scored -> PairBasis.of(scored, true, call.workers()));
    return call.write(FileKind.PAIRS, basis, call.provenance(Setting.NORMAL_SCORES));
  }
}
