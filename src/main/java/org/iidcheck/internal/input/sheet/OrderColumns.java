package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** The columns of --order. The later ones order the samples within the earlier. */
record OrderColumns(List<SheetColumn> columns) {
  private static final String OPTION = "--order";

  /** A count that starts again gives at least this share of the samples a number that is taken. */
  private static final double REPEATED = 0.15;

  private static final int SMALLEST_BATCH = 4;

  /** One column's name may itself hold commas. */
  static OrderColumns of(Annotations annotations, List<String> names) {
    String whole = String.join(",", names);
    boolean exact =
        annotations.sheets().stream()
            .flatMap(one -> one.sheet().columns().stream())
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

  /** The earlier columns, if their levels are large enough to be batches. */
  List<SheetColumn> batches() {
    return columns.stream()
        .limit(Math.max(0, columns.size() - 1))
        .filter(
            column ->
                column.levels().size() > 1
                    && SMALLEST_BATCH * column.levels().size() <= column.values().size())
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
    double[] steps =
        sorted.stream()
            .flatMapToDouble(
                own -> IntStream.range(1, own.length).mapToDouble(i -> own[i] - own[i - 1]))
            .filter(step -> step > 0)
            .toArray();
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

  /** Warns of a single column that counts the injections of each batch anew. */
  void warnOfRestart(Design design, Notes notes) {
    double[] keys = design.orderValues();
    if (keys == null || columns.size() > 1 || new RunOrder(columns.get(0)).dated()) {
      return;
    }
    long distinct = Arrays.stream(keys).distinct().count();
    // A column that no option calls a batch may hold subjects, each seen on the same few days.
    Stream<Factor> others =
        Terms.only(Factor.class, Lists.join(design.adjustments(), Terms.all(design.others())))
            .stream()
            .filter(labels -> 2 * labels.levelsPresent() <= distinct);
    Stream.concat(design.batches().stream(), others)
        .filter(labels -> keys.length - distinct >= REPEATED * keys.length)
        .filter(labels -> SMALLEST_BATCH * labels.levelsPresent() <= keys.length)
        .filter(
            labels ->
                Units.by(Indices.upTo(keys.length), i -> List.of(labels.codes()[i], keys[i])).length
                    >= keys.length - (keys.length - distinct) / 10)
        .findFirst()
        .ifPresent(
            labels ->
                notes.warn(
                    "The run order '{}' starts again in each '{}', so samples of different batches"
                        + " count as run together. If the batches were run one after the other,"
                        + " give {}.",
                    columns.get(0).name(),
                    labels.name(),
                    Words.option("order", List.of(labels.name(), columns.get(0).name()))));
  }
}
