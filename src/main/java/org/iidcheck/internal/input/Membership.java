package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Interaction;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * The sum that each column of a {@link Roster} goes into. Sums stand part by part, and within each
 * part in one order: that in which their samples first appear.
 *
 * @param sumOf -1 for a column that has no value to go by
 * @param split each sum's part; null without --split
 */
record Membership(int[] sumOf, List<String> names, @Nullable Factor split) {
  /** Each part is a whole analysis. */
  private static final int MOST_PARTS = 1000;

  static Membership of(Annotations annotations, ImportOptions options, Notes notes) {
    ImportOptions.Grouping asked = options.grouping();
    String splitName = asked.split();
    SheetColumn splitting = splitName == null ? null : annotations.find(splitName, "--split");
    List<SheetColumn> keys =
        asked.aggregate().stream()
            .flatMap(name -> annotations.parts(name, "--aggregate").stream())
            .filter(column -> splitting == null || !column.name().equals(splitting.name()))
            .toList();
    if (asked.summed() && keys.isEmpty()) {
      throw new UserError(
          "--aggregate and --split name the same column. Give --aggregate the one that tells the"
              + " samples apart.");
    }
    int n = annotations.size();
    Factor samples =
        asked.summed()
            ? Interaction.crossed(keys.stream().map(column -> labels(column, notes)).toList())
            : Factor.of("", annotations.ids());
    Factor parts =
        splitting == null ? Factor.of("", Collections.nCopies(n, "all")) : labels(splitting, notes);
    if (parts.levels().size() > MOST_PARTS) {
      throw options.error(
          "--split '{}' has {}; the limit is {}. Give a column such as the cell type.",
          parts.name(),
          Words.count(parts.levels().size(), "value"),
          Words.count(MOST_PARTS));
    }
    Membership found = of(samples, parts.sorted(), splitting != null);
    found.requireSome(options);
    return found;
  }

  private static Membership of(Factor samples, Factor parts, boolean split) {
    long n = samples.levels().size();
    long[] pairs = new long[samples.codes().length];
    Arrays.setAll(
        pairs,
        i -> parts.known(i) && samples.known(i) ? parts.codes()[i] * n + samples.codes()[i] : -1);
    long[] sums = Arrays.stream(pairs).filter(pair -> pair >= 0).distinct().sorted().toArray();
    List<String> partOf = Lists.view(sums.length, sum -> parts.levels().get((int) (sums[sum] / n)));
    // A cell without a pair comes before all sums, and so gets -1.
    return new Membership(
        Arrays.stream(pairs).mapToInt(pair -> Arrays.binarySearch(sums, pair)).toArray(),
        Lists.each(sums.length, sum -> samples.levels().get((int) (sums[sum] % n))),
        split ? Factor.of(parts.name(), partOf) : null);
  }

  private static Factor labels(SheetColumn column, Notes notes) {
    Factor labels = column.labels();
    column.warnOfNearLevels(notes);
    int unknown = labels.members(Factor.UNLABELLED).length;
    if (unknown > 0) {
      notes.warn(
          "Left out {} of the matrix with no '{}'.", Words.count(unknown, "column"), column.name());
    }
    return labels;
  }

  /** Before the values are read. */
  private void requireSome(ImportOptions options) {
    int largest =
        split == null
            ? names.size()
            : Arrays.stream(tally(split.codes(), split.levels())).max().orElse(0);
    if (names.isEmpty()) {
      throw options.error("none of its columns is left. Check --aggregate, --split and --exclude.");
    } else if (largest > Limits.MOST_SAMPLES) {
      throw options.error(
          "--aggregate would make {}; the limit is {}. Give it the column that names each"
              + " cell's sample, and give the cell type as --split.",
          Words.count(largest, "sample"),
          Words.count(Limits.MOST_SAMPLES));
    }
  }

  /** How many columns each sum has. */
  int[] sizes() {
    return tally(sumOf, names);
  }

  private static int[] tally(int[] codes, List<String> levels) {
    int[] sizes = new int[levels.size()];
    Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> sizes[code]++);
    return sizes;
  }
}
