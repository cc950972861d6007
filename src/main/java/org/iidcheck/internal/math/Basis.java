package org.iidcheck.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Orthonormal vectors that span whatever has been added, by Gram and Schmidt. */
public final class Basis {
  /** A vector that keeps less than this share of its length lies in the span, up to rounding. */
  public static final double ROUNDING = 1e-8;

  private final List<double[]> vectors = new ArrayList<>();

  public static Basis of(List<double[]> vectors) {
    Basis basis = new Basis();
    vectors.forEach(vector -> basis.add(vector, length(vector)));
    return basis;
  }

  public static double length(double[] vector) {
    return Math.sqrt(squares(vector));
  }

  public static double squares(double[] vector) {
    return dot(vector, vector);
  }

  public static double dot(double[] a, double[] b) {
    return Kernels.ACTIVE.dot(a, 0, b, 0, a.length);
  }

  /** Adds a multiple of x to y. x may be the longer. */
  public static void addScaled(double[] y, double factor, double[] x) {
    Kernels.ACTIVE.addScaled(y, 0, factor, x, 0, y.length);
  }

  public static double[] scaled(double[] vector, double factor) {
    double[] scaled = new double[vector.length];
    addScaled(scaled, factor, vector);
    return scaled;
  }

  public List<double[]> vectors() {
    return vectors;
  }

  public int size() {
    return vectors.size();
  }

  /**
   * Adds what is new in a vector, and says whether anything was.
   *
   * @param scale the length against which a remainder counts as rounding
   */
  public boolean add(double[] vector, double scale) {
    double[] left = vector.clone();
    // A second pass removes what rounding left of the first.
    remove(left, 0);
    remove(left, 0);
    double length = length(left);
    if (length <= ROUNDING * scale) {
      return false;
    }
    vectors.add(Indices.each(left.length, i -> left[i] / length));
    return true;
  }

  /** The squared length of a vector's part in the span. */
  public double squaresOf(double[] vector) {
    return vectors.stream().mapToDouble(axis -> Math.pow(dot(axis, vector), 2)).sum();
  }

  /** The sum of some vectors, each times its weight and a factor. */
  public static double[] combination(List<double[]> vectors, double[] weights, double factor) {
    double[] sum = new double[vectors.get(0).length];
    for (int k = 0; k < weights.length; k++) {
      addScaled(sum, factor * weights[k], vectors.get(k));
    }
    return sum;
  }

  /** Removes the span from the vector that starts at {@code values[at]}. */
  public void remove(double[] values, int at) {
    for (double[] vector : vectors) {
      double along = Kernels.ACTIVE.dot(values, at, vector, 0, vector.length);
      Kernels.ACTIVE.addScaled(values, at, -along, vector, 0, vector.length);
    }
  }

  /**
   * Combinations of some vectors whose images under a linear map are orthonormal. A least-squares
   * fit of the images so carries over to the vectors themselves.
   */
  public static List<double[]> orthonormalIn(List<double[]> vectors, UnaryOperator<double[]> map) {
    List<double[]> axes = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] axis = vector.clone();
      double[] image = map.apply(vector);
      double scale =
          Math.sqrt(
              Arrays.stream(vector).filter(Double::isFinite).map(value -> value * value).sum());
      for (int k = 0; k < axes.size(); k++) {
        double along = dot(image, images.get(k));
        addScaled(image, -along, images.get(k));
        addScaled(axis, -along, axes.get(k));
      }
      double length = length(image);
      if (length > ROUNDING * scale) {
        axes.add(Indices.map(axis, value -> value / length));
        images.add(Indices.map(image, value -> value / length));
      }
    }
    return axes;
  }
}
