package org.iidcheck.internal.study;

import java.util.Arrays;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;

/** The groups within a scope. A sample here is its index within the scope. */
public final class Strata {
  private final int[] codes;
  private final int[] stratumOf;
  private final int[][] members;

  public Strata(int[] groupCodes) {
    codes = Arrays.stream(groupCodes).distinct().sorted().toArray();
    stratumOf = Arrays.stream(groupCodes).map(code -> Arrays.binarySearch(codes, code)).toArray();
    members = new int[codes.length][];
    Arrays.setAll(
        members,
        stratum -> Indices.where(stratumOf.length, sample -> stratumOf[sample] == stratum));
  }

  public static Strata single(int samples) {
    return new Strata(new int[samples]);
  }

  public int count() {
    return members.length;
  }

  public int samples() {
    return stratumOf.length;
  }

  /** K: the dimensions left once each group's mean is removed. */
  public int rank() {
    return samples() - count();
  }

  /** The study's code for this stratum's group. */
  public int code(int stratum) {
    return codes[stratum];
  }

  public int of(int sample) {
    return stratumOf[sample];
  }

  public int[] members(int stratum) {
    return members[stratum];
  }

  /** The samples, one stratum after another: the column order of a standardized matrix. */
  public int[] grouped() {
    return Arrays.stream(members).flatMapToInt(Arrays::stream).toArray();
  }

  /** Where each stratum starts in {@link #grouped}, and last the sample count. */
  public int[] bounds() {
    int[] bounds = new int[count() + 1];
    for (int stratum = 0; stratum < count(); stratum++) {
      bounds[stratum + 1] = bounds[stratum] + members[stratum].length;
    }
    return bounds;
  }

  /** An entry of C, the matrix that removes group means. */
  public double centring(int i, int j) {
    return (i == j ? 1 : 0) - (of(i) == of(j) ? 1.0 / members[of(i)].length : 0);
  }

  /** The mean correlation that removing group means forces on two samples (Remark 6.6). */
  public double forcedCorrelation(int i, int j) {
    return of(i) == of(j) ? -1.0 / (members[of(i)].length - 1) : 0;
  }

  public double[] centred(double[] values) {
    double[] centred = values.clone();
    for (int[] stratum : members) {
      double sum = 0;
      for (int sample : stratum) {
        sum += values[sample];
      }
      for (int sample : stratum) {
        centred[sample] -= sum / stratum.length;
      }
    }
    return centred;
  }

  /** The values centred within groups and scaled to length 1. */
  public double[] unit(double[] values) {
    return Moments.unit(centred(values));
  }
}
