package org.iidcheck.internal.causes.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.Link;
import org.iidcheck.internal.stats.hidden.Overcorrection;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.permtest.Screened;
import org.iidcheck.internal.stats.permtest.batch.BatchEffect;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.Mixture;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Puts what the detectors found into words. */
public record FindingText(Design design) {
  public static final String CELLS =
      "The columns look like single cells. Cells of one sample are no independent replicates, and"
          + " are too shallow for the filters and checks of whole samples.";

  /** After a cause that explains odd samples. */
  public static final String STAND_APART =
      " Some samples stand far from their group because of it, so check their labels and quality"
          + " too.";

  /** After a cause that explains copies. */
  public static final String LIKE_COPIES =
      " Some samples that it joins are as alike as copies, so check that they should be.";

  /** After a column that is no term. */
  public static final String NEARLY_THE_GROUPS =
      " It is nearly what you compare, and so probably the same biology. It is no term.";

  public static final String NO_ROOM = " There are too few replicates to allow for it.";

  private static final int NAMED_IN_FULL = 10;

  /** More of one kind than this are counted, or made one, since they would bury the rest. */
  public static final int LISTED = 3;

  /**
   * With fewer samples, a share of the variance is not known to within {@link Thresholds#FAINT}.
   */
  private static final int FEWEST_TO_MEASURE = 40;

  /** After a cause that explains a pattern along the run, by its samples or by its terms. */
  public static String alongRun(boolean bySamples, double p) {
    String how = bySamples ? " That accounts for a pattern along" : " It follows the order of";
    return how + " the run" + p(p);
  }

  public static String subjects(Screened column, boolean explains) {
    String recur = "Values recur in the sheet's column " + Words.quote(column.column()) + ".";
    return (explains ? explains(column) : recur)
        + " Its levels look like subjects, so those are the replicates.";
  }

  public static String likeliest(Screened column, String pattern, boolean measure) {
    return measure
        ? Words.fill(
            "The pattern {} follows the samples' {}, which explains {} of the variance that the"
                + " design leaves{} It is no term, since it is measured on the genes themselves.",
            pattern,
            column.column(),
            Words.percent(column.share()),
            p(column.pAdjusted()))
        : explains(column)
            + " Among so many columns that is no proof, so it is no term. But it is the likeliest"
            + " cause of the pattern "
            + pattern
            + ".";
  }

  public static String explains(Screened column) {
    return Words.fill(
        "The sheet's column '{}' explains {} of the variance that the design leaves, where chance"
            + " gives {}{}",
        column.column(),
        Words.percent(column.share()),
        Words.percent(column.chanceShare()),
        p(column.pAdjusted()));
  }

  /** Of the pairs of one cluster, the most alike first. */
  public String alike(List<ClosePair> pairs) {
    ClosePair first = pairs.get(0);
    String names = names(ClosePair.members(pairs));
    String upTo = pairs.size() > 1 ? "up to " : "";
    String correlation = " (correlation " + upTo + Words.fixed(first.correlation(), 2) + ").";
    return switch (first.kind()) {
      case IDENTICAL -> names + " are identical: every gene has the same value.";
      case COPY -> names + " look like copies of one sample" + correlation;
      default -> names + " are more alike than chance allows" + correlation;
    };
  }

  public String manyAlike(List<ClosePair> pairs, int clusters) {
    ClosePair first = pairs.get(0);
    return Words.fill(
        "{} of samples, in {} clusters, are more alike than chance allows, most of all {}"
            + " (correlation {}).",
        Words.count(pairs.size(), "pair"),
        clusters,
        names(first.a(), first.b()),
        Words.fixed(first.correlation(), 2));
  }

  public String technical(List<ClosePair> pairs) {
    List<int[]> sets = Link.clusters(pairs, design.size());
    return Words.fill(
        "{}{} look like technical replicates: their counts differ no more than read sampling"
            + " allows, which rules out biological variation above {}. The {} samples then hold at"
            + " most {}.",
        sets.stream().limit(LISTED).map(this::names).collect(Collectors.joining("; ")),
        sets.size() > LISTED ? "; and " + Words.count(sets.size() - LISTED, "more set") : "",
        Words.percent(pairs.stream().mapToDouble(ClosePair::ruledOut).max().orElseThrow()),
        design.size(),
        Words.count(
            design.size() - ClosePair.members(pairs).length + sets.size(), "true replicate"));
  }

  public String outlying(int[] samples, double times) {
    return names(samples)
        + (samples.length == 1 ? " is an outlier, with " : " are outliers, with up to ")
        + noise(times);
  }

  public String faultyStretch(int[] samples, double times) {
    return block(samples, null, Double.NaN) + " It makes them outliers, with up to " + noise(times);
  }

  private static String noise(double times) {
    return Words.number(times, 2) + " times the noise of the other samples.";
  }

  /** Of one sample, a swap, many that went the same way, or all that are unlike their subject. */
  public String mislabelled(List<Doubt> doubts) {
    Doubt first = doubts.get(0);
    String names = names(doubts.stream().mapToInt(Doubt::sample).toArray());
    if (first.ofSubject()) {
      return Words.fill(
          "{} {} no more like the other samples of the same '{}' than strangers are, while the"
              + " other subjects' samples are alike. They may be mixed up.{}",
          names,
          doubts.size() == 1 ? "is" : "are",
          Objects.requireNonNull(design.subject()).name(),
          doubts.stream()
              .filter(doubt -> doubt.partner() > doubt.sample())
              .limit(LISTED)
              .map(
                  doubt -> " " + names(doubt.sample(), doubt.partner()) + " look like one subject.")
              .collect(Collectors.joining()));
    }
    Factor groups = design.labels(first.column());
    if (doubts.size() > 2) {
      return Words.fill(
          "{} are labelled {} but sit with {}: {}. So many are more likely one slip in the sheet,"
              + " or one subgroup, than as many swaps.",
          Words.count(doubts.size(), "sample"),
          groups.label(first.sample()) + in(first.column()),
          groups.levels().get(first.group()),
          names);
    }
    StringJoiner each =
        new StringJoiner(", and ", "", ", while the other samples separate clearly.");
    for (Doubt doubt : doubts) {
      String label = groups.label(doubt.sample()) + (doubt.equals(first) ? in(first.column()) : "");
      String other = groups.levels().get(doubt.group());
      each.add(
          Words.fill("{} is labelled {} but sits with {}", names(doubt.sample()), label, other));
    }
    return each + (doubts.size() > 1 ? " The two may have been swapped." : "");
  }

  /** Of many that went the same way. */
  public String leaning(List<Doubt> doubts) {
    Doubt first = doubts.get(0);
    Factor groups = design.labels(first.column());
    return Words.fill(
        "A subgroup of {} labelled {} lies toward {}: {}. They do not look like wrong labels.",
        Words.count(doubts.size(), "sample"),
        groups.label(first.sample()) + in(first.column()),
        groups.levels().get(first.group()),
        names(doubts.stream().mapToInt(Doubt::sample).toArray()));
  }

  private static String in(@Nullable String column) {
    return column == null ? "" : " in column " + Words.quote(column);
  }

  /** All of one column. */
  public String mixed(List<Mixture> mixtures) {
    int more = mixtures.size() - LISTED;
    return mixtures.stream()
            .sorted(Comparator.comparingDouble(mixture -> -mixture.share()))
            .limit(LISTED)
            .map(this::mixture)
            .collect(Collectors.joining(" "))
        + (more > 0 ? " samples.tsv has " + Words.count(more, "more mixture") + "." : "");
  }

  private String mixture(Mixture mixture) {
    Factor labels = design.labels(mixture.column());
    return Words.fill(
        "{} is labelled {} but looks like a mixture with {}% of {}, by {} off in the rest of {}.",
        names(mixture.sample()),
        labels.label(mixture.sample()) + in(mixture.column()),
        Words.fixed(100 * mixture.share(), 0),
        labels.levels().get(mixture.level()),
        Words.count(mixture.genes(), "gene") + (mixture.genes() == 1 ? " that is" : " that are"),
        labels.label(mixture.sample()));
  }

  public static String overcorrected(Overcorrection column) {
    return Words.fill(
        "The matrix looks already corrected for '{}': it explains {} of the variance, where chance"
            + " alone gives {}. A test without that term then finds false genes. Give the"
            + " uncorrected matrix.",
        column.column(),
        Words.percent(column.share()),
        Words.percent(column.chanceShare()));
  }

  public static String batchOfPools(String column, double p) {
    return Words.fill(
        "The pools differ between the batches of column '{}', which the study's own samples cannot"
            + " show{}",
        column,
        p(p));
  }

  /** As measured within one group or, if that is null, all. */
  public String batch(BatchEffect effect, @Nullable String within, double p) {
    String start = "Samples in the same batch (column " + Words.quote(effect.column()) + ")";
    if (effect.share() - effect.chanceShare() >= Thresholds.FAINT) {
      return Words.fill(
          "{} are alike: it explains {} of the variance{}, where chance gives {}{}",
          start,
          Words.percent(effect.share()),
          design.groupsAlone() ? where(within) : " that the design leaves",
          Words.percent(effect.chanceShare()),
          p(p));
    }
    return start
        + " share a pattern that shows only once the strongest ones are discounted"
        + p(p)
        + (design.size() < FEWEST_TO_MEASURE
            ? ""
            : Words.fill(
                " It is too faint to matter for the typical gene: beyond chance, the batch explains"
                    + " under {} of the variance.",
                Words.percent(Thresholds.FAINT)));
  }

  /**
   * {@code labels} are what the splits make of the samples, or the {@code column} that matches
   * them.
   */
  public String hiddenBatches(List<Split> splits, Factor labels, @Nullable String column) {
    int[][] sets = labels.split(Indices.upTo(design.size()));
    List<String> sizes = Arrays.stream(sets).map(set -> Words.count(set.length)).toList();
    double left =
        splits.stream().mapToDouble(split -> 1 - split.share()).reduce(1, (a, b) -> a * b);
    double least = splits.stream().mapToDouble(Split::z).min().orElseThrow();
    return Words.fill(
        "The samples fall into {} sets that {}{}{}. That explains {} of the variance that the"
            + " design leaves ({}). It may be a batch or a subtype.",
        sets.length,
        column == null ? "nobody recorded" : "your design lacks",
        sets.length <= NAMED_IN_FULL ? ", of " + Words.list(sizes) + " samples" : "",
        column == null ? "" : ": they match the sheet's column " + Words.quote(column),
        Words.percent(1 - left),
        (splits.size() == 1 ? "z = " : "z at least ") + Words.fixed(least, 1));
  }

  public String subgroups(List<Split> splits) {
    return splits.stream().limit(LISTED).map(this::subgroup).collect(Collectors.joining(" "))
        + (splits.size() > LISTED ? " samples.tsv has further sets." : "")
        + " It may be a batch or a subtype. It is not added to the model, since "
        + (splits.stream().allMatch(split -> split.group() != null)
            ? "that would change what is compared."
            : "too little would be left to compare the groups.");
  }

  private String subgroup(Split split) {
    String column = split.column();
    return Words.fill(
        "A subgroup of {}{} stands apart (z = {}): {}{}",
        Words.count(split.samples().length, "sample"),
        split.group() == null ? "" : " in group " + split.group(),
        Words.fixed(split.z(), 1),
        names(split.samples()),
        column == null ? "." : ". It matches the sheet's column " + Words.quote(column) + ".");
  }

  /** {@code change} is from the scope's first sample to its last, in standard deviations. */
  public String trend(Scope scope, double change, double p) {
    return Words.fill(
        "Expression drifts along the run{}, from {} to {}: the typical gene moves by {} standard"
            + " deviations{}",
        where(scope.group()),
        names(scope.samples()[0]),
        names(scope.samples()[scope.size() - 1]),
        Words.number(change, 2),
        p(p));
  }

  public String neighbours(int[] closest, @Nullable String group, double p) {
    return "Samples that stand near each other in the run are alike"
        + where(group)
        + (closest.length == 0 ? "" : ", most of all " + names(closest))
        + p(p);
  }

  /** The samples stand in run order. */
  public String block(int[] samples, @Nullable String group, double p) {
    return Words.fill(
        "A block of {} neighbouring samples{} shares a pattern, as a hidden batch would: {}{}",
        samples.length,
        where(group),
        samples.length > NAMED_IN_FULL
            ? "those run from " + names(samples[0]) + " to " + names(samples[samples.length - 1])
            : names(samples),
        p(p));
  }

  private String names(int... samples) {
    return Words.list(ShortNames.of(design.sampleIds(), samples));
  }

  private String where(@Nullable String group) {
    return group != null ? " in group " + group : design.groups() != null ? " within groups" : "";
  }

  private static String p(double p) {
    return Double.isNaN(p) ? "." : " (" + Words.adjusted(p) + ").";
  }
}
