package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** The columns of --order. The later ones order the samples within the earlier. */
record OrderColumns(List<SheetColumn> columns) {
  private static final String OPTION = "--order";

  /** A count that starts again gives at least this share of the samples a number that is taken. */
  private static final double REPEATED = 0.15;

  static final int SMALLEST_BATCH = 4;

  /** One column's name may itself hold commas. */
  static OrderColumns of(Annotations annotations, List<String> names) {
    String whole = String.join(",", names);
    boolean exact =
        annotations
            .columnNames()
            .anyMatch(column -> column.replaceAll("\\s*,\\s*", ",").equals(whole));
    boolean one = exact || (!names.stream().allMatch(annotations::has) && annotations.has(whole));
    return new OrderColumns(
        (one && !names.isEmpty() ? List.of(whole) : names)
            .stream().map(name -> annotations.find(name, OPTION)).distinct().toList());
  }

  /** Null if there are none. */
  @Nullable String name() {
    return columns.isEmpty()
        ? null
        : columns.stream().map(SheetColumn::name).collect(Collectors.joining(","));
  }

  /** Whether the sample has a place in the run. */
  boolean places(int sample) {
    return !columns.isEmpty() && !SheetColumn.cells(columns, sample).contains("");
  }

  /** The earlier columns, if their levels are large enough to be batches. */
  List<SheetColumn> batches() {
    return columns.stream()
        .limit(Math.max(0, columns.size() - 1))
        .filter(column -> column.levels().size() > 1)
        .filter(column -> SMALLEST_BATCH * column.levels().size() <= column.values().size())
        .toList();
  }

  /** A number for each sample that grows along the run; null without columns. */
  double @Nullable [] keys(@Nullable DateOrder dateOrder, Notes notes) {
    if (columns.isEmpty()) {
      return null;
    }
    double[] keys = new RunOrder(columns.get(columns.size() - 1)).keys(dateOrder, notes);
    for (int k = columns.size() - 2; k >= 0; k--) {
      keys = within(new RunOrder(columns.get(k)).keysOfBatches(dateOrder, notes), keys);
    }
    long distinct = Arrays.stream(keys).distinct().count();
    if (distinct < keys.length) {
      notes.decide(
          "The run order has {} for {} samples; tied samples count as run together, in no order.",
          Words.count(distinct, "distinct value"),
          keys.length);
    }
    return keys;
  }

  /** Each batch keeps its own spacing, and starts one usual step after the one before it. */
  private static double[] within(double[] batches, double[] inner) {
    int[][] members = Units.by(Indices.sortedBy(batches), sample -> batches[sample]);
    List<double[]> sorted =
        Arrays.stream(members).map(batch -> Sorted.copyOf(Indices.pick(inner, batch))).toList();
    Function<double[], DoubleStream> within =
        own -> IntStream.range(1, own.length).mapToDouble(i -> own[i] - own[i - 1]);
    double[] steps = sorted.stream().flatMapToDouble(within).filter(step -> step > 0).toArray();
    double step = steps.length == 0 ? 1 : Sorted.median(steps);
    double[] keys = new double[inner.length];
    double start = step;
    for (int k = 0; k < members.length; k++) {
      double[] own = sorted.get(k);
      for (int sample : members[k]) {
        keys[sample] = start + (inner[sample] - own[0]);
      }
      start += own[own.length - 1] - own[0] + step;
    }
    return keys;
  }

  /** Whether it is a single column that counts the samples of each level of some labels anew. */
  boolean restartsIn(SheetColumn labels) {
    if (columns.size() != 1
        || new RunOrder(columns.get(0)).dated()
        || labels.values().contains("")) {
      return false;
    }
    int n = labels.values().size();
    int repeated = n - columns.get(0).levels().size();
    List<SheetColumn> both = List.of(labels, columns.get(0));
    return repeated >= REPEATED * n
        && SMALLEST_BATCH * labels.levels().size() <= n
        && Units.by(Indices.upTo(n), i -> SheetColumn.cells(both, i)).length >= n - repeated / 10;
  }
}
