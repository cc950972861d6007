package org.iidcheck.internal.cli;

import java.util.List;
import java.util.Optional;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.results.Parameters;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Study;

/** From study.h5 to genes.h5. */
public final class GenesStep implements Command {
  public static void main(String[] args) {
    Main.main(new GenesStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "genes",
        "Tests every gene under the theoretical and the empirical null. A study with no contrast"
            + " gets a file with no tests.",
        List.of(Setting.STUDY, Setting.CONTRAST, Setting.FDR, Setting.NORMAL_SCORES, Setting.OUT),
        null,
        List.of("--study study.h5 --contrast control,treated --out genes.h5"));
  }

  @Override
  public int run(Invocation call) {
    Study study = call.read(Setting.STUDY, FileKind.STUDY);
    Parameters parameters = call.settings().parameters();
    Optional<Contrast> contrast =
        Contrast.choose(study.design(), call.settings().text(Setting.CONTRAST));
    FileKind.Genes genes =
        Analysis.scored(
            study,
            parameters.normalScores(),
            call.workers(),
            scored ->
                new FileKind.Genes(
                    Analysis.genes(study, scored, contrast, parameters.fdr(), call.workers())));
    return call.write(
        FileKind.GENES,
        genes,
        call.provenance(Setting.CONTRAST, Setting.FDR, Setting.NORMAL_SCORES));
  }
}
