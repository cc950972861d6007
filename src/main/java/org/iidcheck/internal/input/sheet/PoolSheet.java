package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Injections;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Reads what the sheets say of the pools. They need no value in any column of the design. */
public final class PoolSheet {
  private final Annotations all;
  private final int[] samples;
  private final Design design;
  private final DesignColumns named;
  private final List<SheetColumn> order;
  private final Notes notes;

  /** {@code samples} are the design's, among the rows of {@code all}. */
  public PoolSheet(
      Annotations all, int[] samples, Design design, DesignColumns named, Notes notes) {
    this.all = all;
    this.samples = samples;
    this.design = design;
    this.named = named;
    this.order = OrderColumns.of(all, named.order()).columns();
    this.notes = notes;
  }

  /** Those of the pools that can say something of the study's run. */
  public int[] usable(int[] pools, List<String> ids) {
    Annotations own = all.keep(pools);
    int[] inBatches = Indices.pick(pools, Indices.where(pools.length, hasSamples(own)));
    if (inBatches.length < pools.length) {
      notes.decide(
          "Left out {} of batches that hold no sample of the study.",
          Words.count(pools.length - inBatches.length, "pool"));
    }
    int[] placed = Arrays.stream(inBatches).filter(this::placed).toArray();
    if (placed.length == 0 && inBatches.length > 0) {
      notes.warn(
          "The pools have no place in the run, so they cannot show a drift. Give every injection"
              + " one, in the column of --order.");
      return inBatches;
    } else if (placed.length < inBatches.length) {
      notes.warn(
          "Left out the pools that have no place in the run: {}. Fill in their order to use them.",
          Words.list(
              ShortNames.of(
                  ids, Arrays.stream(inBatches).filter(pool -> !placed(pool)).toArray())));
    }
    return placed;
  }

  /** Whether each of a pool's known batches holds samples. */
  private IntPredicate hasSamples(Annotations pools) {
    IntPredicate has = pool -> true;
    for (Factor batch : design.batches()) {
      if (column(batch, pools).orElse(null) instanceof Factor own) {
        has = has.and(pool -> !own.known(pool) || batch.levels().contains(own.label(pool)));
      }
    }
    return has;
  }

  private boolean placed(int pool) {
    return !order.isEmpty()
        && order.stream().noneMatch(column -> column.values().get(pool).isEmpty());
  }

  /** Of some usable pools. {@code kinds} and {@code ids} have an entry for each row. */
  public Injections read(
      int[] pools, Factor kinds, List<String> ids, @Nullable DateOrder dateOrder) {
    Annotations run =
        all.keep(IntStream.concat(Arrays.stream(samples), Arrays.stream(pools)).toArray());
    Annotations own = all.keep(pools);
    List<Term> columns =
        Stream.of(
                design.batches(),
                design.adjustments(),
                Terms.only(Factor.class, Terms.all(design.others())))
            .<Term>flatMap(List::stream)
            .flatMap(term -> column(term, own).stream())
            .toList();
    return new Injections(
        Indices.pick(ids, pools),
        kinds.on(pools),
        placed(pools[0]) ? OrderColumns.of(run, named.order()).keys(dateOrder, new Notes()) : null,
        Terms.of(columns));
  }

  /**
   * Numbers that all pools have, or labels of which some are the samples'. Others only say "pool".
   */
  private static Optional<Term> column(Term term, Annotations pools) {
    return pools.sheets().stream()
        .filter(sheet -> sheet.sheet().columns().contains(term.name()))
        .findFirst()
        .map(sheet -> SheetColumn.of(sheet, sheet.sheet().columns().indexOf(term.name())))
        .filter(
            column ->
                !(term instanceof Factor labels)
                    || !Collections.disjoint(labels.levels(), column.levels()))
        .flatMap(
            column ->
                term instanceof Factor
                    ? Optional.of(Factor.of(term.name(), column.values()))
                    : SheetColumn.failures(column.readings().get(0)) + column.coded().length == 0
                        ? Optional.of(column.numbers())
                        : Optional.empty());
  }
}
