package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/** What the user should know about how far the analysis could go. */
final class Warnings {
  private static final String LOPSIDED =
      "The changes are lopsided: {} of the clearest go one way. The samples were brought to one"
          + " level as if most genes stay as they are, so small changes the other way may come of"
          + " that.";

  private Warnings() {}

  static List<String> of(Evidence evidence) {
    Spectra spectra = evidence.spectra();
    Design design = spectra.design();
    List<String> warnings = new ArrayList<>(spectra.origin().warnings());
    if (design.loners().length > 0) {
      warnings.add(
          (design.groupsAlone()
                  ? "A sample alone in its group"
                  : "A sample that the design fits exactly, such as one without its pair,")
              + " has no residual, and is checked only for identical copies: "
              + Words.list(ShortNames.of(design.sampleIds(), design.loners()))
              + ".");
    }
    SampleChecks checks = evidence.sampleChecks();
    if (checks != null && checks.idsReused()) {
      warnings.add(
          "The ids of "
              + Words.quote(evidence.model().unitColumns())
              + " look reused: samples with one id are alike within a group, but hardly across"
              + " groups. They were taken for pairs. If they are different individuals, give each"
              + " an id of its own.");
    }
    GeneLists lists = evidence.repair().lists();
    if (lists != null && lists.untested() > 0) {
      warnings.add(
          "The gene lists leave out "
              + Words.count(lists.untested(), "gene")
              + " with one value throughout, or too few values to compare.");
    }
    Replay replay = spectra.origin().replay();
    if (lists != null && replay != null && replay.levels() != null) {
      lists.lopsided().stream()
          .mapToObj(Words::percent)
          .map(share -> Words.fill(LOPSIDED, share))
          .forEach(warnings::add);
    }

    Factor groups = design.groups();
    if (groups != null && groups.levels().size() > 2 && evidence.genes() == null) {
      String several =
          "There is no gene list, since '{}' has {} groups and none were named to compare. Give two"
              + " of '{}' as --contrast REFERENCE,TARGET, or several comparisons as --contrasts.";
      warnings.add(Words.fill(several, groups.name(), groups.levels().size(), groups.levels()));
    }
    for (Scope scope : design.scopes()) {
      if (spectra.scopes().stream().noneMatch(spectrum -> spectrum.scope().key() == scope.key())) {
        warnings.add(
            "The samples of group "
                + scope.group()
                + " hardly differ, other than by a constant, so it was not analysed on its own.");
      }
    }
    for (Spectrum spectrum : spectra.scopes()) {
      if (!spectrum.convergence().converged()) {
        String group = spectrum.scope().group();
        warnings.add(
            "Standardization did not converge in "
                + spectrum.convergence().rounds()
                + " rounds for "
                + (group == null ? "the pooled samples" : "group " + group)
                + ". The verdict's tests still hold; alpha and the model-dependent tests are"
                + " approximate.");
      }
    }
    return warnings;
  }
}
