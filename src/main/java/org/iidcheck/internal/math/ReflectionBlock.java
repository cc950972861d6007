package org.iidcheck.internal.math;

import java.util.List;
import org.iidcheck.internal.util.Workers;

/**
 * A product of reflections as I - VTV', so that applying it is three matrix products (Schreiber and
 * Van Loan 1989). V's columns are the reflections, and T is triangular.
 */
final class ReflectionBlock {
  private static final int WIDTH = Kernels.PANEL;
  private static final int TILE = WIDTH * WIDTH;
  private static final int PANELS = 4;
  private static final int SIZE = PANELS * WIDTH;

  private final int length;

  /** Panels of V, of V' and of -T'. */
  private final double[][] columns;

  private final double[][] rows;
  private final double[][] triangle = new double[PANELS][SIZE * WIDTH];

  /** Multiplies each vector, in place, by the product of reflections that grow shorter. */
  static void applyAll(List<double[]> reflections, double[][] vectors, Workers workers) {
    int n = vectors.length;
    double[][] strips = new double[(n + WIDTH - 1) / WIDTH][];
    workers.forEach(
        strips.length,
        strip -> {
          strips[strip] = new double[strips.length * TILE];
          for (int k = strip * WIDTH; k < Math.min(n, (strip + 1) * WIDTH); k++) {
            Panels.setLane(strips[strip], k % WIDTH, vectors[k], n);
          }
        });
    int blocks = (reflections.size() + SIZE - 1) / SIZE;
    Runnable tick = workers.ticker("eigenvectors", blocks);
    for (int first = (blocks - 1) * SIZE; first >= 0; first -= SIZE) {
      ReflectionBlock block =
          new ReflectionBlock(
              reflections.subList(first, Math.min(reflections.size(), first + SIZE)), workers);
      workers.forEach(strips.length, strip -> block.apply(strips[strip]));
      tick.run();
    }
    workers.forEachInBatches(n, WIDTH, k -> readLane(strips[k / WIDTH], k % WIDTH, vectors[k]));
  }

  private static void readLane(double[] panel, int lane, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = panel[i * WIDTH + lane];
    }
  }

  private ReflectionBlock(List<double[]> reflections, Workers workers) {
    length = reflections.get(0).length;
    columns = new double[PANELS][length * WIDTH];
    rows = new double[(length + WIDTH - 1) / WIDTH][SIZE * WIDTH];
    for (int k = 0; k < reflections.size(); k++) {
      double[] u = reflections.get(k);
      Panels.setLane(columns[k / WIDTH], k % WIDTH, u, u.length);
      Panels.setRow(rows, k, u, 0, u.length);
    }
    double[][] products = new double[PANELS][];
    workers.forEach(PANELS, panel -> products[panel] = product(columns, columns[panel], length));
    // T is the inverse of I/2 plus the part of V'V above its diagonal.
    double[][] negated = new double[SIZE][SIZE];
    for (int i = SIZE - 1; i >= 0; i--) {
      negated[i][i] = -2;
      for (int j = i + 1; j < SIZE; j++) {
        double entry = products[j / WIDTH][i * WIDTH + j % WIDTH];
        Basis.addScaled(negated[i], -2 * entry, negated[j]);
      }
      Panels.setLane(triangle[i / WIDTH], i % WIDTH, negated[i], SIZE);
    }
  }

  /** A'B as a panel, for A in several panels. */
  private static double[] product(double[][] a, double[] b, int depth) {
    double[] product = new double[a.length * TILE];
    addProduct(a, b, depth, product);
    return product;
  }

  private static void addProduct(double[][] a, double[] b, int depth, double[] sum) {
    for (int panel = 0; panel < a.length; panel++) {
      Kernels.ACTIVE.multiplyPanels(a[panel], b, depth, sum, panel * TILE);
    }
  }

  private void apply(double[] strip) {
    addProduct(rows, product(triangle, product(columns, strip, length), SIZE), SIZE, strip);
  }
}
