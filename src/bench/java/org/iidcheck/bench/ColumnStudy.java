package org.iidcheck.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recommendation;

/** Measures what made-up columns in the sheet cost a sound study, and how often a swap is named. */
public final class ColumnStudy {
  private static final int GENES = 1500;

  /** Each with its number of levels; 0 for a measurement. Half are named for handling. */
  private static final String MADE_UP =
      "lane=2 plate=3 operator=3 kit_lot=2 site=2 flowcell=4 rin=0 dv200=0 extraction_date=3"
          + " run_order=0 sex=2 smoker=2 diet=3 box=4 cage=5 age=0 bmi=0 conc=0 weight=0 volume=0";

  private ColumnStudy() {}

  /** The false discovery rate and the power of the list, and the shares of some actions. */
  public record Score(double rate, double power, double stopped, double joined) {}

  /** Two groups of real samples, in which every tenth gene differs. */
  public static Score score(RealStudy real, int n, boolean wide, int studies, Workers workers) {
    double[][] scores = new double[4][studies];
    workers.forEach(
        studies,
        index -> {
          UniformRandomProvider random = random(real.name() + n, index);
          double[][] x = real.draw(GENES, n, random);
          differ(x, 0, j -> j % 2 == 1, 2.2 * Math.sqrt(12.0 / n), random);
          Map<String, IntFunction<Object>> columns =
              new LinkedHashMap<>(Map.of("group", j -> "g" + j % 2));
          for (String column : wide ? MADE_UP.split(" ", -1) : new String[0]) {
            int levels = column.charAt(column.length() - 1) - '0';
            columns.put(
                column.replaceFirst("=.*", ""),
                j ->
                    levels == 0 ? 50 + random.nextInt(5000) / 100.0 : "x" + random.nextInt(levels));
          }
          Evidence evidence = analyse(x, columns, "group", index);
          Recommendation list = evidence.decision().list();
          GeneLists lists = evidence.repair().lists();
          int[] listed =
              Indices.where(
                  list.genes() == null ? 0 : x.length,
                  gene ->
                      list.use() == Recommendation.Use.ROBUST
                          ? lists.robustPasses(gene)
                          : lists.q()[gene] <= lists.rate());
          double right = Arrays.stream(listed).filter(gene -> gene % 10 == 0).count();
          scores[0][index] = (listed.length - right) / Math.max(1, listed.length);
          scores[1][index] = 10 * right / x.length;
          scores[2][index] = evidence.decision().action().compareTo(Action.INSPECT) <= 0 ? 1 : 0;
          scores[3][index] = evidence.decision().of(Kind.COLUMN, Kind.SUBJECTS).isEmpty() ? 0 : 1;
        });
    double[] means = Arrays.stream(scores).mapToDouble(own -> Moments.of(own).mean()).toArray();
    return new Score(means[0], means[1], means[2], means[3]);
  }

  /**
   * Of studies that cross two types with some times, and in which each moves a fifth of the genes:
   * the share that name just the first two samples, whose types are swapped, or else any sample.
   */
  public static double named(
      RealStudy real, int times, int replicates, boolean swapped, int studies, Workers workers) {
    AtomicInteger hits = new AtomicInteger();
    workers.forEach(
        studies,
        index -> {
          UniformRandomProvider random = random(real.name() + times + " " + replicates, index);
          double[][] x = real.draw(GENES, 2 * times * replicates, random);
          IntUnaryOperator time = j -> j / 2 % times;
          // Without a swap, every other study has no difference either, so that any split may pass
          // for one.
          double size = swapped || index % 2 == 0 ? 4 : 0;
          differ(x, 0, j -> j % 2 == 1, size, random);
          differ(x, 1, j -> j % 2 == 1, size, random);
          differ(x, 2, j -> time.applyAsInt(j) == 1, 4, random);
          differ(x, 3, j -> time.applyAsInt(j) == 2, 4, random);
          Map<String, IntFunction<Object>> columns =
              new TreeMap<>(
                  Map.of(
                      "type",
                      j -> "t" + (swapped && j < 2 ? 1 - j : j % 2),
                      "time",
                      j -> "d" + time.applyAsInt(j)));
          int[] doubted =
              analyse(x, columns, times > 1 ? "type,time" : "type", index)
                  .decision()
                  .of(Kind.MISLABELLED)
                  .stream()
                  .flatMapToInt(cause -> Arrays.stream(cause.samples()))
                  .sorted()
                  .toArray();
          hits.addAndGet(
              (swapped ? Arrays.equals(doubted, new int[] {0, 1}) : doubted.length > 0) ? 1 : 0);
        });
    return (double) hits.get() / studies;
  }

  private static UniformRandomProvider random(String cell, int index) {
    return RandomSource.XO_SHI_RO_256_PP.create(RandomStreams.mix(cell.hashCode()) + index);
  }

  /** Moves every tenth gene up or down, by so many of its standard deviations. */
  private static void differ(
      double[][] x, int first, IntPredicate moved, double size, UniformRandomProvider random) {
    for (int gene = first; gene < x.length; gene += 10) {
      double[] row = x[gene];
      double step = (random.nextBoolean() ? size : -size) * Moments.sampleDeviation(row);
      Arrays.setAll(row, j -> row[j] + (moved.test(j) ? step : 0));
    }
  }

  /** From files, since the columns' names matter. */
  private static Evidence analyse(
      double[][] x, Map<String, IntFunction<Object>> columns, String groups, int seed) {
    List<String> ids = Scenario.names("s", x[0].length);
    List<String> rows =
        Lists.each(
            x.length,
            gene ->
                "g"
                    + gene
                    + Arrays.stream(x[gene])
                        .mapToObj(value -> "," + (float) value)
                        .collect(Collectors.joining()));
    List<String> cells =
        Lists.each(
            ids.size(),
            j ->
                ids.get(j)
                    + columns.values().stream()
                        .map(cell -> "," + cell.apply(j))
                        .collect(Collectors.joining()));
    try {
      Path matrix =
          Files.write(
              Files.createTempFile("matrix", ".csv"),
              Lists.join(List.of("gene," + String.join(",", ids)), rows));
      Path sheet =
          Files.write(
              Files.createTempFile("sheet", ".csv"),
              Lists.join(List.of("sample," + String.join(",", columns.keySet())), cells));
      Study study =
          ImportStep.load(
              new GivenOptions(
                  Map.of(
                      OptionCatalog.MATRIX,
                      matrix.toString(),
                      OptionCatalog.INPUT,
                      sheet.toString(),
                      OptionCatalog.GROUP,
                      groups,
                      OptionCatalog.TRANSFORM,
                      "none")),
              null,
              Workers.SERIAL);
      Files.delete(matrix);
      Files.delete(sheet);
      return Scenario.evidence(study, seed, 999, 0, 0, true, Map.of(OptionCatalog.MIN_CHANGE, "0"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Arguments: the studies in a cell, then real studies as {@link RealStudy#read} takes them. */
  public static void main(String[] args) {
    int studies = Integer.parseInt(args[0]);
    List<RealStudy> reals = Arrays.stream(args).skip(1).map(RealStudy::read).toList();
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      MarkdownTable.header(
          "Twenty made-up columns",
          "samples",
          "sheet",
          "rate",
          "power",
          "`redesign` or `inspect`",
          "a column joins");
      for (int n : new int[] {6, 12, 40}) {
        for (boolean wide : new boolean[] {false, true}) {
          List<Score> all =
              reals.stream().map(real -> score(real, n, wide, studies, workers)).toList();
          MarkdownTable.row(
              n,
              wide ? "with them" : "groups alone",
              mean(all, Score::rate),
              mean(all, Score::power),
              mean(all, Score::stopped),
              mean(all, Score::joined));
        }
      }
      MarkdownTable.header("Swaps", "design", "swap named", "any named without one");
      for (int[] shape : new int[][] {{1, 4}, {3, 2}, {2, 3}, {3, 4}}) {
        MarkdownTable.row(
            "2 × " + shape[0] + " groups of " + shape[1],
            mean(reals, real -> named(real, shape[0], shape[1], true, studies / 2, workers)),
            mean(reals, real -> named(real, shape[0], shape[1], false, studies / 2, workers)));
      }
    }
  }

  private static <T> String mean(List<T> all, ToDoubleFunction<T> value) {
    return Words.fixed(all.stream().mapToDouble(value).average().orElseThrow(), 3);
  }
}
