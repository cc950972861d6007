package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;

/** Warns of a column that behaves unlike the other samples, as a length or an id would. */
final class OddColumns {
  private OddColumns() {}

  static void warn(RawMatrix x, Notes notes) {
    if (x.samples() < 4) {
      return;
    }
    double[][] columns = Typical.sample(x);
    double[] gene = new double[columns.length];
    double[] profile = new double[columns[0].length];
    for (int i = 0; i < profile.length; i++) {
      for (int j = 0; j < gene.length; j++) {
        gene[j] = columns[j][i];
      }
      double[] present = Typical.present(gene);
      profile[i] = present.length == 0 ? Double.NaN : present[present.length / 2];
    }
    double[] profileRanks = ranks(profile, Typical.present(profile).length);
    List<double[]> traits =
        Arrays.stream(columns).map(column -> traits(column, profileRanks)).toList();
    double usualAgreement = Typical.of(traits, trait -> trait[0]);
    double usualSize = Typical.of(traits, trait -> trait[1]);
    double usualWhole = Typical.of(traits, trait -> trait[2]);
    int[] odd =
        Indices.where(
            columns.length,
            j -> {
              double[] trait = traits.get(j);
              return (usualAgreement > 0.7 && trait[0] < usualAgreement / 2)
                  || (usualSize > 0 && trait[1] > 30 * usualSize)
                  || (usualWhole < 0.5 && trait[2] == 1);
            });
    if (odd.length > 0) {
      notes.warn(
          "Unlike the other samples: "
              + Words.quote(Indices.pick(x.sampleIds(), odd))
              + ". If such a column is an annotation, such as a length or an id, or a failed"
              + " sample, leave it out with --drop-columns.");
    }
  }

  /**
   * Rank correlation with the typical sample, the size of large values, and the share of whole
   * ones.
   */
  private static double[] traits(double[] column, double[] profileRanks) {
    double[] sorted = Typical.present(column);
    if (sorted.length < 10) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    double[] sizes =
        sorted[0] >= 0 ? sorted : Sorted.copyOf(Arrays.stream(sorted).map(Math::abs).toArray());
    // Ranks mean little in a sample that lacks many values, and that has a warning of its own.
    double agreement =
        sizes.length < 0.8 * column.length
            ? Double.NaN
            : Kernels.ACTIVE.dot(ranks(column, sorted.length), 0, profileRanks, 0, column.length);
    return new double[] {
      agreement,
      Sorted.quantile(sizes, 0.9),
      Typical.share(sizes, value -> value == Math.rint(value))
    };
  }

  private static double[] ranks(double[] values, int present) {
    double[] ranks = Sorted.midRanks(values);
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = Double.isNaN(values[i]) ? 0.5 : (ranks[i] + 0.5) / present;
    }
    return Moments.unit(ranks);
  }
}
