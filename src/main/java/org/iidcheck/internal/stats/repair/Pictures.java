package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What is taken from the matrix to be looked at. No decision rests on it.
 *
 * @param best the strongest genes of any list, ascending; {@code values} has a row for each
 * @param corrected null without --corrected
 */
public record Pictures(
    @Stored("drivers") List<Driver> drivers,
    @Stored("best") int[] best,
    @Stored("values") @Nullable Matrix values,
    @Stored("corrected") @Nullable Corrected corrected) {

  public static final int BEST = 4;

  public static Pictures of(
      Study study, List<Driver> drivers, @Nullable GeneLists lists, @Nullable Corrected corrected) {
    Stream<int[]> ranked =
        lists == null ? Stream.empty() : Stream.of(false, true).map(lists::strongestFirst);
    int[] best = Indices.union(ranked.map(genes -> Arrays.stream(genes).limit(BEST).toArray()));
    Matrix values = best.length == 0 ? null : study.levelled().observed().ofGenes(best).toMatrix();
    return new Pictures(drivers, best, values, corrected);
  }

  /** Of one of the best genes. */
  public double[] valuesOf(int gene) {
    return Objects.requireNonNull(values).row(Arrays.binarySearch(best, gene));
  }
}
