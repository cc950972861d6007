package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Partition;

/**
 * Which samples could change places, were they independent. Any such order leaves the design as it
 * is.
 *
 * @param sets samples move freely within each
 * @param alikeSubjects lists of subjects that may change places as wholes, such as all patients
 *     with a sample before and one after. A subject is its samples, listed role by role.
 */
public record Exchangeable(Partition sets, List<int[][]> alikeSubjects) {
  public static Exchangeable within(int[] codes) {
    return new Exchangeable(new Partition(codes), List.of());
  }

  /** Samples move within their subject and role, and subjects with the same roles change places. */
  public static Exchangeable of(int[] roles, int[] subjects) {
    int n = roles.length;
    int[] byRole = Indices.sortedBy(Indices.asDoubles(roles));
    Map<List<Integer>, List<int[]>> alike = new LinkedHashMap<>();
    for (int[] subject : Units.by(byRole, sample -> subjects[sample])) {
      List<Integer> own = Arrays.stream(subject).mapToObj(sample -> roles[sample]).toList();
      alike.computeIfAbsent(own, unused -> new ArrayList<>()).add(subject);
    }
    return new Exchangeable(
        new Partition(Factor.codesOf(n, sample -> List.of(subjects[sample], roles[sample]))),
        alike.values().stream()
            .filter(same -> same.size() > 1)
            .map(same -> same.toArray(int[][]::new))
            .toList());
  }

  /** How many orders the samples can stand in; infinite past the range of a double. */
  public double orders() {
    return ordersOfFirst(sets.count() + alikeSubjects.size());
  }

  /** The same for the first {@code count} alone, of the sets and then the lists of subjects. */
  public double ordersOfFirst(int count) {
    double product = 1;
    for (int i = 0; i < count; i++) {
      int size =
          i < sets.count() ? sets.members(i).length : alikeSubjects.get(i - sets.count()).length;
      for (int k = 2; k <= size; k++) {
        product *= k;
      }
    }
    return product;
  }

  /** The share of samples that some order moves. */
  public double movable() {
    IntStream inSets =
        IntStream.range(0, sets.samples())
            .filter(sample -> sets.members(sets.of(sample)).length > 1);
    IntStream inSubjects =
        alikeSubjects.stream().flatMap(Arrays::stream).flatMapToInt(Arrays::stream);
    return (double) IntStream.concat(inSets, inSubjects).distinct().count() / sets.samples();
  }
}
