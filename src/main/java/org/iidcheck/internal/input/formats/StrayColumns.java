package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;

/**
 * Finds annotations among the samples whose names no list knows. Both the name and the values must
 * be unlike the samples', so that a failed sample stays, and is reported as an outlier.
 */
public final class StrayColumns {
  private static final int ROWS_JUDGED = 1000;
  private static final int SAMPLES_JUDGED = 200;
  private static final int MOST_GROUPS = 20;

  /** A mean is rounded to no more than this share of the range of its parts. */
  private static final double ROUNDING = 0.05;

  private StrayColumns() {}

  /** The samples that stay. */
  public static int[] keep(Source source, RawMatrix matrix, Notes notes) {
    List<String> names = matrix.sampleIds();
    Map<String, Long> kin =
        names.stream()
            .flatMap(StrayColumns::marks)
            .collect(Collectors.groupingBy(mark -> mark, Collectors.counting()));
    IntPredicate alone = j -> marks(names.get(j)).allMatch(mark -> kin.getOrDefault(mark, 0L) == 1);
    // The means of groups are named like each other, but not like the samples.
    Map<String, Long> shapes =
        names.stream().collect(Collectors.groupingBy(ColumnNames::shape, Collectors.counting()));
    int most = Math.min(MOST_GROUPS, names.size() / 3);
    IntPredicate few = j -> shapes.getOrDefault(ColumnNames.shape(names.get(j)), 0L) <= most;
    int[] suspects = Indices.where(names.size(), alone.or(few));
    if (suspects.length == 0 || suspects.length > SAMPLES_JUDGED) {
      return Indices.upTo(names.size());
    }
    // Where the names follow no pattern, the majority says what a sample is like.
    boolean patterned = names.size() - suspects.length >= 3;
    int[] sound = Indices.without(names.size(), patterned ? suspects : new int[0]);
    int[] core = Arrays.stream(sound).limit(SAMPLES_JUDGED).toArray();
    // Rows are picked by their ids, so that the file's order decides nothing.
    int[] rows = GeneSample.choose(matrix.geneIds(), ROWS_JUDGED);
    if (2 * Indices.where(names.size(), alone).length > names.size()) {
      refuseDifferentQuantities(source, names, read(matrix, rows, Indices.upTo(names.size())));
    }
    double[][] samples = read(matrix, rows, core);
    double[][] others = read(matrix, rows, suspects);
    ColumnTraits usual = new ColumnTraits(samples);
    double[][] weights =
        patterned ? weights(samples, others) : new double[suspects.length][core.length];
    IntPredicate stray =
        k ->
            (alone.test(suspects[k]) && usual.unlike(others[k]))
                || summarises(others[k], samples, weights[k]);
    int[] left =
        Indices.pick(suspects, Indices.where(names.size() < 4 ? 0 : suspects.length, stray));
    if (left.length > 0) {
      notes.warn(
          "Unlike the other samples: '{}', in name and in values, and so left out as annotation. To"
              + " keep such a column, list it in a sample sheet.",
          Indices.pick(names, left));
    }
    return Indices.without(names.size(), left);
  }

  /** However unlike two samples are, the ranges of their values overlap. */
  private static void refuseDifferentQuantities(
      Source source, List<String> names, double[][] columns) {
    List<double[]> sorted =
        Arrays.stream(columns).map(Typical::present).filter(own -> own.length > 0).toList();
    double[] lows = sorted.stream().mapToDouble(own -> Sorted.quantile(own, 0.1)).toArray();
    long apart =
        sorted.stream()
            .mapToDouble(own -> Sorted.quantile(own, 0.9))
            .mapToLong(high -> Arrays.stream(lows).filter(low -> low > high).count())
            .sum();
    if (columns[0].length >= ColumnTraits.FEWEST_VALUES
        && 4 * apart > columns.length * (columns.length - 1L)) {
      throw source.error(
          "the columns '{}' hold different quantities, so they are no samples. If this is a long"
              + " table, call its columns 'sample', 'feature' and 'value'. If its rows are the"
              + " samples, add --transpose. If the columns are samples after all, list them in a"
              + " sample sheet.",
          names);
    }
  }

  /** What a name may share with its replicates': its first letters, its shape, all but its end. */
  private static Stream<String> marks(String name) {
    return ColumnNames.numbered(name)
        ? Stream.of(
            "stem " + name.replaceFirst("(?s)\\P{L}.*", "").toLowerCase(Locale.ROOT),
            ColumnNames.shape(name))
        : Stream.of("start " + name.substring(0, Math.max(1, name.length() - 1)));
  }

  private static double[][] read(RawMatrix matrix, int[] rows, int[] columns) {
    return Columns.read(matrix.select(rows, columns), Indices.upTo(columns.length), Workers.SERIAL);
  }

  /** Each other column's least-squares weights on the samples; 0 where they cannot be told. */
  private static double[][] weights(double[][] samples, double[][] others) {
    List<double[]> all = Lists.join(List.of(samples), List.of(others));
    int[] rows =
        Indices.where(samples[0].length, i -> all.stream().noneMatch(own -> Double.isNaN(own[i])));
    DMatrixRMaj weights = new DMatrixRMaj(samples.length, others.length);
    boolean solved =
        rows.length > samples.length
            && CommonOps_DDRM.solve(byRow(samples, rows), byRow(others, rows), weights);
    return solved
        ? CommonOps_DDRM.transpose(weights, null).get2DData()
        : new double[others.length][samples.length];
  }

  private static DMatrixRMaj byRow(double[][] columns, int[] rows) {
    double[][] picked =
        Stream.of(columns).map(own -> Indices.pick(own, rows)).toArray(double[][]::new);
    return CommonOps_DDRM.transpose(new DMatrixRMaj(picked), null);
  }

  /** Whether a column is the sum or the mean of the samples that weigh in it, or of all. */
  private static boolean summarises(double[] column, double[][] samples, double[] weights) {
    double most = Arrays.stream(weights).max().orElse(0);
    int[] parts =
        Indices.where(
            samples.length, j -> weights[j] >= most / 2 && !Arrays.equals(samples[j], column));
    List<DoubleSummaryStatistics> rows =
        Lists.each(
            column.length,
            i -> Arrays.stream(parts).mapToDouble(j -> samples[j][i]).summaryStatistics());
    IntToDoubleFunction range = i -> rows.get(i).getMax() - rows.get(i).getMin();
    int[] varied =
        Indices.where(column.length, i -> range.applyAsDouble(i) > 0 && !Double.isNaN(column[i]));
    if (varied.length < ColumnTraits.FEWEST_VALUES) {
      return false;
    }
    for (int divisor : new int[] {1, parts.length}) {
      IntPredicate fits =
          i ->
              Math.abs(column[i] - rows.get(i).getSum() / divisor)
                  <= ROUNDING * range.applyAsDouble(i) / Math.sqrt(parts.length);
      if (Arrays.stream(varied).filter(fits).count() > 0.75 * varied.length) {
        return true;
      }
    }
    return false;
  }
}
