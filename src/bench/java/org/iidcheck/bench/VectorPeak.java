package org.iidcheck.bench;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * The processor's peak in GFLOP/s on a given number of threads: multiply-adds that touch no memory.
 */
final class VectorPeak {
  private static final int STEPS = 1_000_000;
  private static final int CALLS = 200;
  private static final int CHAINS = 10;

  private VectorPeak() {}

  public static void main(String[] args) {
    int threads = Integer.parseInt(args[0]);
    double operations = 2.0 * CHAINS * DoubleVector.SPECIES_PREFERRED.length() * STEPS * CALLS;
    double best = 0;
    for (int run = 0; run < 8; run++) {
      long start = System.nanoTime();
      double sum =
          IntStream.range(0, threads)
              .parallel()
              .mapToDouble(
                  thread -> IntStream.range(0, CALLS).mapToDouble(VectorPeak::chains).sum())
              .sum();
      best = Math.max(best, threads * operations / (System.nanoTime() - start));
      // Printed, so that the compiler cannot drop the work.
      System.out.println(sum);
    }
    System.err.println("gflops " + best);
  }

  /** Enough independent chains to hide the latency of two multiply-add units. */
  private static double chains(int start) {
    DoubleVector x = DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, start + 1.0);
    DoubleVector half = x.broadcast(0.5);
    DoubleVector a = x.add(0.5);
    DoubleVector b = a.add(x);
    DoubleVector c = b.add(x);
    DoubleVector d = c.add(x);
    DoubleVector e = d.add(x);
    DoubleVector f = e.add(x);
    DoubleVector g = f.add(x);
    DoubleVector h = g.add(x);
    DoubleVector i = h.add(x);
    DoubleVector j = i.add(x);
    for (int step = 0; step < STEPS; step++) {
      a = x.fma(half, a);
      b = x.fma(half, b);
      c = x.fma(half, c);
      d = x.fma(half, d);
      e = x.fma(half, e);
      f = x.fma(half, f);
      g = x.fma(half, g);
      h = x.fma(half, h);
      i = x.fma(half, i);
      j = x.fma(half, j);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).lane(0);
  }
}
