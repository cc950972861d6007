package org.iidcheck.internal.wording;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Finding;
import org.iidcheck.internal.verdict.NamedPair;
import org.jspecify.annotations.Nullable;

/** Puts findings into words. */
public record FindingText(Design design) {
  private static final int NAMED_IN_FULL = 10;
  private static final int SETS_NAMED = 4;

  /** A batch that explains less than this beyond chance moves the typical gene's t by under 1%. */
  private static final double FAINT = 0.01;

  /** With fewer samples, a share of the variance is not known to within that. */
  private static final int FEWEST_TO_MEASURE = 40;

  public String of(Finding finding) {
    if (finding instanceof Finding.Tied tied) {
      return new ConfoundingText(design, tied.how()).sentences();
    } else if (finding instanceof Finding.Undeclared column) {
      return CaveatText.explains(column.evidence())
          + " Its levels look like subjects, whose samples are no true replicates.";
    } else if (finding instanceof Finding.Cells) {
      return "The columns look like single cells. Cells of one sample are no independent"
          + " replicates, and are too shallow for the filters and checks of whole samples.";
    } else if (finding instanceof Finding.Identical) {
      return names(finding.samples()) + " are identical: every gene has the same value.";
    } else if (finding instanceof Finding.Alike alike) {
      return alike(alike);
    } else if (finding instanceof Finding.Technical technical) {
      return technical(technical);
    } else if (finding instanceof Finding.Outlying far) {
      return outlying(far);
    } else if (finding instanceof Finding.Mislabelled labels) {
      return mislabelled(labels);
    } else if (finding instanceof Finding.Mixed mixed) {
      return mixed(mixed);
    } else if (finding instanceof Finding.Overcorrected column) {
      return HiddenText.of(column.evidence());
    } else if (finding instanceof Finding.Hidden hidden) {
      return new HiddenText(design, hidden).sentences();
    } else if (finding instanceof Finding.Batch batch) {
      return batch(batch);
    } else if (finding instanceof Finding.Trend trend) {
      return trend(trend);
    } else if (finding instanceof Finding.Curve curve) {
      return DriftText.of(curve);
    }
    Finding.Stretch stretch = (Finding.Stretch) finding;
    return stretch(stretch)
        + (Double.isNaN(stretch.times())
            ? ""
            : " It makes them outliers, with up to "
                + Words.number(stretch.times(), 2)
                + " times the noise of the other samples.");
  }

  private String alike(Finding.Alike found) {
    NamedPair strongest = found.strongest();
    String figures =
        Words.fixed(strongest.correlation(), 2)
            + (Double.isNaN(strongest.pAdjusted())
                ? ""
                : ", " + Words.adjusted(strongest.pAdjusted()))
            + ").";
    if (found.clusters() > 1) {
      return Words.count(found.pairs(), "pair")
          + " of samples, in "
          + found.clusters()
          + " clusters, are more alike than chance allows, most of all "
          + names(strongest.a(), strongest.b())
          + " (correlation "
          + figures;
    }
    return names(found.samples())
        + (found.kind() == Finding.Kind.NEAR_DUPLICATE
            ? " look like copies of one sample"
            : " are more alike than chance allows")
        + " (correlation "
        + (found.samples().length > 2 ? "up to " : "")
        + figures;
  }

  private String technical(Finding.Technical found) {
    List<int[]> sets = found.sets();
    int replicates = design.size() - found.samples().length + sets.size();
    return sets.stream().limit(SETS_NAMED).map(this::names).collect(Collectors.joining("; "))
        + (sets.size() > SETS_NAMED
            ? "; and " + Words.count(sets.size() - SETS_NAMED, "more set")
            : "")
        + " look like technical replicates: their counts differ no more than read sampling allows,"
        + " which rules out biological variation above "
        + Words.percent(found.ruledOut())
        + ". The "
        + design.size()
        + " samples then hold at most "
        + Words.count(replicates, "true replicate")
        + ".";
  }

  private String outlying(Finding.Outlying found) {
    boolean one = found.samples().length == 1;
    return names(found.samples())
        + (one ? " is an outlier, with " : " are outliers, with up to ")
        + Words.number(found.times(), 2)
        + " times the noise of the other samples.";
  }

  private String mislabelled(Finding.Mislabelled found) {
    if (found.doubts().get(0).ofSubject()) {
      return names(found.samples())
          + (found.samples().length == 1 ? " is" : " are")
          + " no more like the other samples of the same "
          + Words.quote(Objects.requireNonNull(design.subject()).name())
          + " than strangers are, while the other subjects' samples are alike. They may be mixed"
          + " up."
          + found.doubts().stream()
              .filter(doubt -> doubt.partner() > doubt.sample())
              .limit(SETS_NAMED)
              .map(
                  doubt -> " " + names(doubt.sample(), doubt.partner()) + " look like one subject.")
              .collect(Collectors.joining());
    }
    Factor groups = design.labels(found.column());
    Doubt first = found.doubts().get(0);
    if (found.doubts().size() > 2) {
      return Words.count(found.doubts().size(), "sample")
          + " are labelled "
          + groups.label(first.sample())
          + in(found)
          + " but sit with "
          + groups.levels().get(first.group())
          + ": "
          + names(found.samples())
          + ". So many are more likely one subgroup, or one slip in the sheet, than as many swaps.";
    }
    return found.doubts().stream()
            .map(
                doubt ->
                    names(doubt.sample())
                        + " is labelled "
                        + groups.label(doubt.sample())
                        + (doubt.equals(first) ? in(found) : "")
                        + " but sits with "
                        + groups.levels().get(doubt.group()))
            .collect(Collectors.joining(", and "))
        + ", while the other samples separate clearly."
        + (found.doubts().size() > 1 ? " The two may have been swapped." : "");
  }

  private static String in(Finding found) {
    String column = found.column();
    return column == null ? "" : " in column " + Words.quote(column);
  }

  private String mixed(Finding.Mixed found) {
    Factor labels = design.labels(found.column());
    int more = found.mixtures().size() - SETS_NAMED;
    return found.mixtures().stream()
            .sorted(Comparator.comparingDouble(mixture -> -mixture.share()))
            .limit(SETS_NAMED)
            .map(
                mixture ->
                    names(mixture.sample())
                        + " is labelled "
                        + labels.label(mixture.sample())
                        + in(found)
                        + " but looks like a mixture with "
                        + Words.fixed(100 * mixture.share(), 0)
                        + "% of "
                        + labels.levels().get(mixture.level())
                        + ", by "
                        + Words.count(mixture.genes(), "gene")
                        + (mixture.genes() == 1 ? " that is" : " that are")
                        + " off in the rest of "
                        + labels.label(mixture.sample())
                        + ".")
            .collect(Collectors.joining(" "))
        + (more > 0 ? " samples.tsv has " + Words.count(more, "more mixture") + "." : "");
  }

  private String batch(Finding.Batch found) {
    BatchEffect effect = found.effect();
    if (found.inPools()) {
      return "The pools differ between the batches of column "
          + Words.quote(effect.column())
          + ", which the study's own samples cannot show"
          + p(found);
    }
    String start = "Samples in the same batch (column " + Words.quote(effect.column()) + ")";
    String variance =
        Words.percent(effect.share())
            + " of the variance"
            + (design.groupsAlone() ? where(found.within()) : " that the design leaves");
    if (effect.share() - effect.chanceShare() >= FAINT) {
      return start
          + " are alike: it explains "
          + variance
          + ", where chance gives "
          + Words.percent(effect.chanceShare())
          + p(found);
    }
    return start
        + " share a pattern that shows only once the strongest ones are discounted"
        + p(found)
        + (design.size() < FEWEST_TO_MEASURE
            ? ""
            : " It is too faint to matter for the typical gene: beyond chance, the batch explains"
                + " under "
                + Words.percent(FAINT)
                + " of the variance.");
  }

  private String trend(Finding.Trend found) {
    return "Expression drifts along the run"
        + where(found.group())
        + ", from "
        + names(found.first())
        + " to "
        + names(found.last())
        + ": the typical gene moves by "
        + Words.number(found.change(), 2)
        + " standard deviations"
        + p(found);
  }

  private String stretch(Finding.Stretch found) {
    int[] samples = found.samples();
    if (found.kind() == Finding.Kind.NEIGHBOURS) {
      return "Samples that stand near each other in the run are alike"
          + where(found.group())
          + (samples.length == 0 ? "" : ", most of all " + names(samples))
          + p(found);
    }
    return "A block of "
        + samples.length
        + " neighbouring samples"
        + where(found.group())
        + " shares a pattern, as a hidden batch would: "
        + (samples.length > NAMED_IN_FULL
            ? "those run from " + names(samples[0]) + " to " + names(samples[samples.length - 1])
            : names(samples))
        + p(found);
  }

  private String names(int... samples) {
    return Words.list(ShortNames.of(design.sampleIds(), samples));
  }

  private String where(@Nullable String group) {
    return group != null ? " in group " + group : design.groups() != null ? " within groups" : "";
  }

  private static String p(Finding finding) {
    double p = finding.pAdjusted();
    return Double.isNaN(p) ? "." : " (" + Words.adjusted(p) + ").";
  }
}
