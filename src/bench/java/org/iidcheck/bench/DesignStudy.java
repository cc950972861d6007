package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;

/** Measures false alarms and power in small studies and in designs with further terms. */
public final class DesignStudy {
  private static final int GENES = 3000;

  /** A design at one size, with a lane effect of some size. */
  public record Cell(Plan plan, int samples, double effect) {
    /** The same index always gives the same study. */
    Study draw(RealStudy real, int index) {
      UniformRandomProvider random =
          RandomSource.XO_SHI_RO_256_PP.create(
              RandomStreams.mix((real.name() + this).hashCode()) + index);
      return plan.deal(real.draw(GENES, plan.needs(samples), random), samples, effect, random);
    }

    /** Of the tests alone, in so many studies drawn from real samples. */
    public Tally tally(RealStudy real, int studies, Workers workers) {
      return Tally.of(
          studies, workers, index -> Scenario.analyse(draw(real, index), index, 999, 0, 0));
    }
  }

  private DesignStudy() {}

  private static List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (Plan plan : Plan.values()) {
      int[] sizes =
          switch (plan) {
            case GROUPS, UNEQUAL_VARIANCE -> new int[] {6, 8, 12};
            case NESTED -> new int[] {18, 27};
            case REPEATED -> new int[] {16, 24};
            default -> new int[] {8, 12, 40};
          };
      Arrays.stream(sizes).forEach(n -> cells.add(new Cell(plan, n, 0)));
    }
    cells.addAll(
        List.of(
            new Cell(Plan.GROUPS, 6, 0.5),
            new Cell(Plan.GROUPS, 6, 1),
            new Cell(Plan.GROUPS, 6, 1.5),
            new Cell(Plan.GROUPS, 8, 0.5),
            new Cell(Plan.GROUPS, 8, 1),
            new Cell(Plan.GROUPS, 12, 0.5)));
    Stream.of(Plan.COVARIATE, Plan.ADJUSTED, Plan.PAIRED)
        .forEach(plan -> cells.addAll(List.of(new Cell(plan, 12, 1), new Cell(plan, 40, 0.3))));
    cells.addAll(List.of(new Cell(Plan.NESTED, 27, 1.5), new Cell(Plan.REPEATED, 24, 1.5)));
    return cells;
  }

  /**
   * Arguments: the studies in a null cell, then real studies as {@link RealStudy#read} takes them.
   * Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int nulls = Integer.parseInt(args[0]);
    List<RealStudy> reals = Arrays.stream(args).skip(1).map(RealStudy::read).toList();
    out.println(
        "data\tdesign\tsamples\tlane_effect\tstudies\tcombined\tlane_found\tmislabelled\tdependent"
            + "\talarm");
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (Cell cell : cells()) {
        for (RealStudy real : reals) {
          int studies = cell.effect == 0 ? nulls : nulls / 2;
          if (cell.plan.needs(cell.samples) <= real.samples()) {
            Tally tally =
                Tally.of(
                    studies,
                    workers,
                    index -> Scenario.analyseWhole(cell.draw(real, index), index, 999));
            out.println(
                String.join(
                        "\t",
                        real.name(),
                        cell.plan.label(),
                        "" + cell.samples,
                        "" + cell.effect,
                        "" + studies)
                    + tally.shares(
                        studies,
                        Tally.COMBINED,
                        Tally.BATCH,
                        Tally.MISLABELLED,
                        Tally.DEPENDENT,
                        Tally.ALARM));
          }
        }
      }
    }
  }
}
