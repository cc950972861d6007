package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.math.Indices;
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

  /** Makes a value missing wherever it stands, and returns how often that is. */
  public static long blank(double code, RawMatrix x, Notes notes, Workers workers) {
    return blank(value -> value == code, "== " + RText.number(code), x, notes, workers);
  }

  public static long blankNegatives(RawMatrix x, Notes notes, Workers workers) {
    return blank(value -> value < 0, "< 0", x, notes, workers);
  }

  private static long blank(
      DoublePredicate test, String inR, RawMatrix x, Notes notes, Workers workers) {
    long count = x.count(test, workers);
    if (count > 0) {
      each(value -> test.test(value) ? Double.NaN : value, "replace(y, y " + inR + ", NA)")
          .apply(x, notes, workers);
    }
    return count;
  }

  /** Takes out each sample's level, which is in log2 and which the lines know as level. */
  public static Change levelled(double[] levels, boolean logged) {
    double[] factors = Indices.map(levels, level -> Math.pow(2, level));
    return logged
        ? new Change(gene -> Arrays.setAll(gene, j -> gene[j] - levels[j]), "y <- t(t(y) - level)")
        : new Change(
            gene -> Arrays.setAll(gene, j -> gene[j] / factors[j]), "y <- t(t(y) / 2^level)");
  }

  /** Of parts of {@code whole}. Those within {@code margin} of an end count as that far from it. */
  public static Change logit(double whole, double margin) {
    return each(
        x -> {
          double beta = Math.min(Math.max(x / whole, margin), 1 - margin);
          return Math.log(beta / (1 - beta)) / Math.log(2);
        },
        "qlogis(pmin(pmax(y / %s, %s), 1 - %2$s)) / log(2)"
            .formatted(RText.number(whole), RText.number(margin)));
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

  private static Change each(DoubleUnaryOperator function, String inR) {
    return new Change(
        gene -> Arrays.setAll(gene, j -> function.applyAsDouble(gene[j])), "y <- " + inR);
  }
}
