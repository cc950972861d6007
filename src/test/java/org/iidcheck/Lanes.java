package org.iidcheck;

import java.util.List;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.stats.permtest.Draws;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.testing.Data;

/** Two groups that take turns, in lanes that are given by a letter for each sample. */
record Lanes(String letters) {
  String groups() {
    return "ab".repeat(letters.length() / 2);
  }

  Study study(double[][] x) {
    Design design =
        Designs.of(
            Scenario.names("s", letters.length()),
            Factor.of("group", List.of(groups().split(""))),
            List.of(Factor.of("lane", List.of(letters.split("")))));
    return Scenario.study(x, design, Transform.NONE);
  }

  Spectra spectra(double[][] x) {
    try (Study study = study(x)) {
      return Spectra.ofTests(study, true, Workers.SERIAL);
    }
  }

  static PermutationTests test(Spectra spectra, Draws draws) {
    return PermutationTests.of(spectra, Data.CATALOG, draws, Workers.SERIAL);
  }
}
