package org.iidcheck.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.stats.Standardized;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;

/** From study.h5 to standardized.h5. */
public final class StandardizeStep implements Command {
  public static void main(String[] args) {
    Main.main(new StandardizeStep(), args);
  }

  @Override
  public Usage usage() {
    return new Usage(
        "standardize",
        "Doubly standardizes each scope. The scopes are each group of at least 6 samples, and all"
            + " samples pooled.",
        List.of(Setting.STUDY, Setting.NORMAL_SCORES, Setting.OUT),
        null,
        List.of("--study study.h5 --out standardized.h5"));
  }

  @Override
  public int run(Invocation call) {
    Study study = call.read(Setting.STUDY, FileKind.STUDY);
    List<Standardized> scopes = new ArrayList<>();
    try {
      return Analysis.scored(
          study,
          call.settings().on(Setting.NORMAL_SCORES),
          call.workers(),
          scored -> {
            study
                .design()
                .scopes()
                .forEach(
                    scope -> Standardized.of(scored, scope, call.workers()).ifPresent(scopes::add));
            return call.write(
                FileKind.STANDARDIZED,
                new FileKind.StandardizedStudy(
                    study.origin(), study.design(), study.values().genes(), scopes),
                call.provenance(Setting.NORMAL_SCORES));
          });
    } finally {
      scopes.forEach(Standardized::close);
    }
  }
}
