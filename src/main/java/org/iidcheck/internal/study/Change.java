package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.util.RText;
import org.iidcheck.internal.util.Workers;

/**
 * One change to the values, with the lines of R that make the same. The report hands those lines
 * back, so readers and the preparation change an observed value in no other way.
 *
 * @param inR they act on the matrix y
 */
public record Change(RawMatrix.GeneAction action, String inR) {
  public void apply(RawMatrix x, Notes notes, Workers workers) {
    x.update(workers, action);
    notes.inR().add(inR);
  }

  /** Makes every 0 a missing value, and returns how many there were. */
  public static long blankZeros(RawMatrix x, Notes notes, Workers workers) {
    AtomicLong zeros = new AtomicLong();
    x.scan(
        workers,
        (first, rows, values) ->
            zeros.addAndGet(
                Arrays.stream(values, 0, rows * x.samples()).filter(value -> value == 0).count()));
    if (zeros.get() > 0) {
      each(value -> value == 0 ? Double.NaN : value, "replace(y, y == 0, NA)")
          .apply(x, notes, workers);
    }
    return zeros.get();
  }

  public static Change log2(double offset) {
    return each(
        x -> Math.log(x + offset) / Math.log(2),
        "log2(y" + (offset > 0 ? " + " + RText.number(offset) : "") + ")");
  }

  public static Change asinh(double cofactor) {
    return each(
        x -> Math.copySign(Math.log(Math.abs(x / cofactor) + Math.hypot(x / cofactor, 1)), x),
        "asinh(y / " + RText.number(cofactor) + ")");
  }

  /** Written out, since edgeR's cpm refuses missing counts. */
  public static Change logCpm(Libraries libraries) {
    return new Change(
        gene -> Arrays.setAll(gene, j -> libraries.logCpm(gene[j], j)),
        "prior <- "
            + RText.number(Libraries.PRIOR_COUNT)
            + " * library_size / mean(library_size)\n"
            + "y <- t(log2((t(y) + prior) / (library_size + 2 * prior) * 1e6))");
  }

  private static Change each(DoubleUnaryOperator function, String inR) {
    return new Change(
        gene -> Arrays.setAll(gene, j -> function.applyAsDouble(gene[j])), "y <- " + inR);
  }
}
