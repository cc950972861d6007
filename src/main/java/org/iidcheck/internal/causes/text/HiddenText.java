package org.iidcheck.internal.causes.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.Overcorrection;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Puts hidden batches, and batches that were already removed, into words. */
public record HiddenText(Design design, List<Split> splits) {

  public static String of(Overcorrection column) {
    return "The matrix looks already corrected for "
        + Words.quote(column.column())
        + ": it explains "
        + Words.percent(column.share())
        + " of the variance, where chance alone gives "
        + Words.percent(column.chanceShare())
        + ". A test without that term then finds false genes. Give the uncorrected matrix.";
  }

  /**
   * {@code labels} are what the splits make of the samples, or the {@code column} that matches
   * them.
   */
  public String batches(Factor labels, @Nullable String column) {
    int[][] sets = labels.split(Indices.upTo(design.size()));
    List<String> sizes = Arrays.stream(sets).map(set -> Words.count(set.length)).toList();
    double left =
        splits.stream().mapToDouble(split -> 1 - split.share()).reduce(1, (a, b) -> a * b);
    return "The samples fall into "
        + sets.length
        + (column == null ? " sets that nobody recorded" : " sets that your design lacks")
        + (sets.length <= FindingText.NAMED_IN_FULL ? ", of " + Words.list(sizes) + " samples" : "")
        + (column == null ? "" : ": they match the sheet's column " + Words.quote(column))
        + ". That explains "
        + Words.percent(1 - left)
        + " of the variance that the design leaves ("
        + z()
        + "). It may be a batch or a subtype.";
  }

  public String subgroups() {
    return splits.stream()
            .limit(FindingText.LISTED)
            .map(this::subgroup)
            .collect(Collectors.joining(" "))
        + (splits.size() > FindingText.LISTED ? " samples.tsv has further sets." : "")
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
        Words.list(ShortNames.of(design.sampleIds(), split.samples())),
        column == null ? "." : ". It matches the sheet's column " + Words.quote(column) + ".");
  }

  private String z() {
    double least = splits.stream().mapToDouble(Split::z).min().orElseThrow();
    return (splits.size() == 1 ? "z = " : "z at least ") + Words.fixed(least, 1);
  }
}
