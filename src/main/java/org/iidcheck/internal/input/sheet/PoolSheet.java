package org.iidcheck.internal.input.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the sheets say of the pools. They need no value in any column of the design.
 *
 * @param kinds the condition of --pools that each row meets; the others are the design's samples
 * @param order the columns of the run order
 */
public record PoolSheet(Annotations all, Factor kinds, Design design, List<String> order) {
  /** Those of the pools that can say something of the study's run. */
  public int[] usable(Notes notes) {
    int[] pools = Indices.where(all.size(), kinds::known);
    int[] inBatches = Indices.pick(pools, Indices.where(pools.length, hasSamples(all.keep(pools))));
    if (inBatches.length < pools.length) {
      notes.decide(
          "Left out {} of batches that hold no sample of the study.",
          Words.count(pools.length - inBatches.length, "pool"));
    }
    OrderColumns run = OrderColumns.of(all, order);
    int[] placed = Indices.filter(inBatches, run::places);
    int[] lost = Indices.filter(inBatches, pool -> !run.places(pool));
    if (placed.length == 0 && lost.length > 0) {
      notes.warn(
          "The pools have no place in the run, so they cannot show a drift. Give every injection"
              + " one, in the column of --order.");
      return inBatches;
    } else if (lost.length > 0) {
      notes.warn(
          "Left out the pools that have no place in the run: {}. Fill in their order to use them.",
          Words.list(ShortNames.of(all.ids(), lost)));
    }
    return placed;
  }

  /** Whether each of a pool's known batches holds samples. */
  private IntPredicate hasSamples(Annotations pools) {
    IntPredicate has = pool -> true;
    for (Factor batch : design.batches()) {
      if (column(batch, pools) instanceof Factor own) {
        has = has.and(pool -> !own.known(pool) || batch.levels().contains(own.label(pool)));
      }
    }
    return has;
  }

  /** Of some usable pools. */
  public Injections read(int[] pools, @Nullable DateOrder dateOrder) {
    int[] samples = kinds.members(Factor.UNLABELLED);
    int[] rows = IntStream.concat(Arrays.stream(samples), Arrays.stream(pools)).toArray();
    OrderColumns run = OrderColumns.of(all.keep(rows), order);
    Annotations own = all.keep(pools);
    List<Factor> others = Terms.only(Factor.class, Terms.all(design.others()));
    List<Term> terms = Lists.join(design.batches(), design.adjustments(), others);
    return new Injections(
        List.copyOf(own.ids()),
        kinds.on(pools),
        run.places(samples.length) ? run.keys(dateOrder, new Notes()) : null,
        Terms.of(terms.stream().flatMap(term -> Stream.ofNullable(column(term, own))).toList()));
  }

  /**
   * Numbers that all pools have, or labels of which some are the samples'. Others only say "pool".
   */
  private static @Nullable Term column(Term term, Annotations pools) {
    for (Attached sheet : pools.sheets()) {
      int index = sheet.sheet().columns().indexOf(term.name());
      if (index >= 0) {
        SheetColumn column = SheetColumn.of(sheet, index);
        if (term instanceof Factor labels) {
          return Collections.disjoint(labels.levels(), column.levels()) ? null : column.labels();
        }
        return column.allNumbers() && column.coded().length == 0 ? column.numbers() : null;
      }
    }
    return null;
  }
}
