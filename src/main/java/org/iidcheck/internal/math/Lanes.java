package org.iidcheck.internal.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * The helpers that pass vectors. workflows/jvm.options has them inlined, or the vectors would be
 * boxed.
 */
final class Lanes {
  private static final int LANES = DoubleVector.SPECIES_PREFERRED.length();

  private Lanes() {}

  static DoubleVector load(double[] x, int at) {
    return DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, x, at);
  }

  static FloatVector load(float[] x, int at) {
    return FloatVector.fromArray(FloatVector.SPECIES_PREFERRED, x, at);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(FloatVector.SPECIES_PREFERRED, value);
  }

  /** To three vectors that lie side by side. */
  static void add(double[] c, int at, DoubleVector v0, DoubleVector v1, DoubleVector v2) {
    load(c, at).add(v0).intoArray(c, at);
    load(c, at + LANES).add(v1).intoArray(c, at + LANES);
    load(c, at + 2 * LANES).add(v2).intoArray(c, at + 2 * LANES);
  }
}
