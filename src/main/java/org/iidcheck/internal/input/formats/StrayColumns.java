package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * Finds annotations among the samples whose names no list knows. Both the name and the values must
 * be unlike the samples', so that a failed sample stays, and is reported as an outlier.
 */
final class StrayColumns {
  private static final int ROWS_JUDGED = 1000;
  private static final int SAMPLES_JUDGED = 200;
  private static final int FEWEST_VALUES = 10;

  private StrayColumns() {}

  /** The samples that stay. */
  static int[] keep(Source source, RawMatrix matrix, Notes notes) {
    List<String> names = matrix.sampleIds();
    Map<String, Long> kin =
        names.stream()
            .flatMap(StrayColumns::marks)
            .collect(Collectors.groupingBy(mark -> mark, Collectors.counting()));
    IntPredicate regular =
        j -> marks(names.get(j)).anyMatch(mark -> kin.getOrDefault(mark, 0L) > 1);
    int[] suspects = Indices.where(names.size(), regular.negate());
    // Where the names follow no pattern, the majority says what a sample is like.
    boolean patterned = names.size() - suspects.length >= 3;
    int[] core =
        IntStream.range(0, names.size())
            .filter(j -> !patterned || regular.test(j))
            .limit(SAMPLES_JUDGED)
            .toArray();
    if (2 * suspects.length > names.size() && names.size() <= SAMPLES_JUDGED) {
      refuseDifferentQuantities(source, matrix);
    }
    if (names.size() < 4 || suspects.length == 0 || suspects.length > SAMPLES_JUDGED) {
      return Indices.upTo(names.size());
    }
    // Rows are picked by their ids, so that the file's order decides nothing.
    int[] rows = GeneSample.choose(matrix.geneIds(), ROWS_JUDGED);
    double[][] samples = read(matrix, rows, core);
    double[][] others = read(matrix, rows, suspects);
    double[] profile =
        IntStream.range(0, rows.length)
            .mapToDouble(i -> quantile(Arrays.stream(samples).mapToDouble(s -> s[i]), 0.5))
            .toArray();
    List<Traits> traits = Arrays.stream(samples).map(s -> Traits.of(s, profile)).toList();
    Traits usual =
        new Traits(
            quantile(traits.stream().mapToDouble(Traits::agreement), 0.5),
            quantile(traits.stream().mapToDouble(Traits::size), 0.5),
            quantile(traits.stream().mapToDouble(Traits::whole), 0.5),
            quantile(traits.stream().mapToDouble(Traits::negative), 0.5));
    IntPredicate stray =
        k -> {
          String stem = ColumnNames.stem(names.get(suspects[k]));
          double[][] group =
              Indices.pick(
                      Arrays.asList(samples),
                      Indices.where(
                          core.length, j -> ColumnNames.stem(names.get(core[j])).equals(stem)))
                  .toArray(double[][]::new);
          return Traits.of(others[k], profile).unlike(usual)
              || summarises(others[k], samples)
              || summarises(others[k], group);
        };
    int[] left = Indices.pick(suspects, Indices.where(suspects.length, stray));
    if (left.length > 0) {
      notes.warn(
          "Unlike the other samples: "
              + Words.quote(Indices.pick(names, left))
              + ", in name and in values, and so left out as annotation. To keep such a column,"
              + " list it in a sample sheet.");
    }
    return Indices.without(names.size(), left);
  }

  /** However unlike two samples are, the ranges of their values overlap. */
  private static void refuseDifferentQuantities(Source source, RawMatrix matrix) {
    int[] rows = GeneSample.choose(matrix.geneIds(), ROWS_JUDGED);
    double[][] columns = read(matrix, rows, Indices.upTo(matrix.samples()));
    double[] lows =
        Arrays.stream(columns).mapToDouble(own -> quantile(Arrays.stream(own), 0.1)).toArray();
    long apart =
        Arrays.stream(columns)
            .mapToDouble(own -> quantile(Arrays.stream(own), 0.9))
            .mapToLong(high -> Arrays.stream(lows).filter(low -> low > high).count())
            .sum();
    long pairs = columns.length * (columns.length - 1L) / 2;
    if (rows.length >= FEWEST_VALUES && 2 * apart > pairs) {
      throw source.error(
          "the columns "
              + Words.quote(matrix.sampleIds())
              + " hold different quantities, so they are no samples. If this is a long table, call"
              + " its columns 'sample', 'feature' and 'value'. If its rows are the samples, add"
              + " --transpose. If the columns are samples after all, list them in a sample sheet.");
    }
  }

  /** What a name may share with its replicates': its first letters, its shape, all but its end. */
  private static Stream<String> marks(String name) {
    return ColumnNames.numbered(name)
        ? Stream.of(
            "stem " + ColumnNames.stem(name),
            "shape " + name.replaceAll("\\p{L}+", "a").replaceAll("\\d+", "0"))
        : Stream.of("start " + name.substring(0, Math.max(1, name.length() - 1)));
  }

  private static double[][] read(RawMatrix matrix, int[] rows, int[] columns) {
    return Columns.read(matrix.select(rows, columns), Indices.upTo(columns.length), Workers.SERIAL);
  }

  /** Whether a column is the sum or the mean of others, to the digits that files keep. */
  private static boolean summarises(double[] column, double[][] parts) {
    double[] sums =
        IntStream.range(0, column.length)
            .mapToDouble(i -> Arrays.stream(parts).mapToDouble(part -> part[i]).sum())
            .toArray();
    int[] rows = Indices.where(sums.length, i -> Math.abs(sums[i]) > 0 && !Double.isNaN(column[i]));
    return parts.length > 1
        && rows.length >= FEWEST_VALUES
        && IntStream.of(1, parts.length)
            .anyMatch(
                divisor ->
                    Arrays.stream(rows)
                            .filter(i -> Math.abs(column[i] * divisor / sums[i] - 1) < 1e-3)
                            .count()
                        > 0.9 * rows.length);
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : Sorted.quantile(sorted, share);
  }

  /**
   * What a column is like; NaN where too few values tell.
   *
   * @param agreement its rank correlation with the typical sample
   * @param whole its share of whole numbers, and {@code negative} of negative ones
   */
  private record Traits(double agreement, double size, double whole, double negative) {
    static Traits of(double[] column, double[] profile) {
      int[] rows = Indices.where(column.length, i -> !Double.isNaN(column[i] + profile[i]));
      if (rows.length < FEWEST_VALUES) {
        return new Traits(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      double[] values = Indices.pick(column, rows);
      return new Traits(
          Kernels.ACTIVE.dot(ranks(values), 0, ranks(Indices.pick(profile, rows)), 0, rows.length),
          quantile(Arrays.stream(values).map(Math::abs), 0.9),
          share(values, value -> value == Math.rint(value)),
          share(values, value -> value < 0));
    }

    private static double share(double[] values, DoublePredicate test) {
      return (double) Arrays.stream(values).filter(test).count() / values.length;
    }

    private static double[] ranks(double[] values) {
      double[] sorted = Sorted.copyOf(values);
      return Moments.unit(
          Arrays.stream(values).map(value -> Sorted.midRank(sorted, value, 0)).toArray());
    }

    boolean unlike(Traits usual) {
      return (usual.agreement > 0.7 && agreement < usual.agreement / 2)
          || (usual.size > 0 && (size > 30 * usual.size || size < usual.size / 30))
          || (usual.whole < 0.5 && whole == 1)
          || (usual.whole == 1 && whole < 0.5)
          || (usual.negative == 0 && negative > 0.1);
    }
  }
}
