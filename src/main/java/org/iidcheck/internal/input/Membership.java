package org.iidcheck.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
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

  static Membership of(Roster roster, ImportOptions options, Notes notes) {
    ImportOptions.Grouping asked = options.grouping();
    String splitName = asked.split();
    SheetColumn splitting =
        splitName == null ? null : roster.annotations().find(splitName, "--split");
    List<SheetColumn> keys =
        asked.aggregate().stream()
            .flatMap(name -> roster.annotations().parts(name, "--aggregate").stream())
            .filter(column -> splitting == null || !column.name().equals(splitting.name()))
            .toList();
    if (asked.summed() && keys.isEmpty()) {
      throw new UserError(
          "--aggregate and --split name the same column. Give --aggregate the one that tells the"
              + " samples apart.");
    }
    int n = roster.columns().length;
    Factor samples =
        asked.summed()
            ? keys.stream()
                .map(column -> labels(column, notes))
                .reduce(Membership::crossed)
                .orElseThrow()
            : Factor.of("", roster.ids());
    Factor parts =
        splitting == null ? Factor.of("", Collections.nCopies(n, "all")) : labels(splitting, notes);
    if (parts.levels().size() > MOST_PARTS) {
      throw options
          .matrix()
          .error(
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
    Factor met = crossed(parts, samples);
    int[] first = new int[met.levels().size()];
    for (int column = met.codes().length - 1; column >= 0; column--) {
      if (met.known(column)) {
        first[met.codes()[column]] = column;
      }
    }
    int[] order =
        Indices.sortedBy(
            Arrays.stream(first)
                .mapToDouble(
                    column ->
                        (double) parts.codes()[column] * samples.levels().size()
                            + samples.codes()[column])
                .toArray());
    int[] place = Indices.inverse(order);
    int[] examples = Indices.pick(first, order);
    return new Membership(
        Arrays.stream(met.codes())
            .map(code -> code == Factor.UNLABELLED ? code : place[code])
            .toArray(),
        Arrays.stream(examples).mapToObj(samples::label).toList(),
        split
            ? Factor.of(parts.name(), Arrays.stream(examples).mapToObj(parts::label).toList())
            : null);
  }

  private static Factor labels(SheetColumn column, Notes notes) {
    Factor labels = Factor.of(column.name(), column.values());
    column.warnOfNearLevels(notes);
    int unknown = labels.members(Factor.UNLABELLED).length;
    if (unknown > 0) {
      notes.warn(
          "Left out {} of the matrix with no '{}'.", Words.count(unknown, "column"), column.name());
    }
    return labels;
  }

  /** By their codes, which spares a million cells a text each. */
  private static Factor crossed(Factor a, Factor b) {
    Map<Long, Integer> codeOf = new HashMap<>();
    List<String> levels = new ArrayList<>();
    int[] codes = new int[a.codes().length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] =
          a.known(i) && b.known(i)
              ? codeOf.computeIfAbsent(
                  (long) a.codes()[i] * b.levels().size() + b.codes()[i], unused -> codeOf.size())
              : Factor.UNLABELLED;
      if (codes[i] == levels.size()) {
        levels.add(a.label(i) + ":" + b.label(i));
      }
    }
    return new Factor("", levels, codes);
  }

  /** Before the values are read. */
  private void requireSome(ImportOptions options) {
    long largest =
        split == null
            ? names.size()
            : Arrays.stream(split.split(Indices.upTo(names.size())))
                .mapToInt(part -> part.length)
                .max()
                .orElse(0);
    if (names.isEmpty()) {
      throw options
          .matrix()
          .error("none of its columns is left. Check --aggregate, --split and --exclude.");
    } else if (largest > Limits.MOST_SAMPLES) {
      throw options
          .matrix()
          .error(
              "--aggregate would make {}; the limit is {}. Give it the column that names each"
                  + " cell's sample, and give the cell type as --split.",
              Words.count(largest, "sample"),
              Words.count(Limits.MOST_SAMPLES));
    }
  }

  /** How many columns each sum has. */
  int[] sizes() {
    int[] sizes = new int[names.size()];
    Arrays.stream(sumOf).filter(sum -> sum >= 0).forEach(sum -> sizes[sum]++);
    return sizes;
  }
}
