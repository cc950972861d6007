package org.iidcheck.internal.stats.fdr;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/** The paper's pair tests, for each scope (Figure 4). */
public record PairFdr(@Stored("q") double q, @Stored("scopes") List<Discoveries> scopes) {
  /**
   * The pairs that pass under either null, strongest first: under each null, the first so many. A
   * count is null where its null does not exist.
   */
  public record Discoveries(
      @Stored("theory") @Nullable Integer theory,
      @Stored("normal") @Nullable Integer normal,
      @Stored("a") int[] a,
      @Stored("b") int[] b,
      @Stored("correlation") double[] correlation) {}

  public static PairFdr of(Spectra spectra, double q) {
    return new PairFdr(q, spectra.scopes().stream().map(scope -> discoveries(scope, q)).toList());
  }

  /** Each pair's correlation less the mean that centring forces, row by row above the diagonal. */
  public static double[] shiftedCorrelations(Spectrum spectrum) {
    ResidualSpace space = spectrum.scope().space();
    double[] shifted = spectrum.correlations().offDiagonal();
    int at = 0;
    for (int i = 0; i < space.samples(); i++) {
      for (int j = i + 1; j < space.samples(); j++) {
        shifted[at++] -= space.forcedCorrelation(i, j);
      }
    }
    return shifted;
  }

  private static Discoveries discoveries(Spectrum spectrum, double q) {
    double[] shifted = shiftedCorrelations(spectrum);
    double floor = floor(spectrum, q);
    int[] candidates = Indices.where(shifted.length, at -> shifted[at] > floor);
    double[] negated = Indices.each(candidates.length, k -> -shifted[candidates[k]]);
    int[] strongest = Indices.pick(candidates, Indices.sortedBy(negated));
    double[] sorted = Indices.pick(shifted, strongest);
    Integer theory = count(PairNull.THEORY, sorted, shifted.length, spectrum, q);
    Integer normal = count(PairNull.NORMAL, sorted, shifted.length, spectrum, q);
    int found = Math.max(theory == null ? 0 : theory, normal == null ? 0 : normal);
    int[] samples = spectrum.scope().samples();
    double[] rowStarts = Indices.each(samples.length, i -> i * (samples.length - (i + 1) / 2.0));
    int[] a = new int[found];
    int[] b = new int[found];
    for (int k = 0; k < found; k++) {
      a[k] = Sorted.countBelow(rowStarts, strongest[k] + 0.5) - 1;
      b[k] = a[k] + 1 + strongest[k] - (int) rowStarts[a[k]];
    }
    Matrix all = spectrum.correlations();
    double[] correlations = Indices.each(found, k -> all.get(a[k], b[k]));
    return new Discoveries(
        theory, normal, Indices.pick(samples, a), Indices.pick(samples, b), correlations);
  }

  /** Up to this correlation p is above q under both nulls, so those pairs need not be sorted. */
  private static double floor(Spectrum spectrum, double q) {
    double floor = -2;
    for (double step = 2; step > 1e-4; step /= 2) {
      boolean hopeless = true;
      for (PairNull model : PairNull.values()) {
        hopeless &=
            !model.exists(spectrum.alpha(), spectrum.effectiveGenes())
                || model.p(floor + step, spectrum.alpha(), spectrum.effectiveGenes()) > q;
      }
      floor += hopeless ? step : 0;
    }
    return floor;
  }

  private static @Nullable Integer count(
      PairNull model, double[] falling, int pairs, Spectrum spectrum, double q) {
    double genes = spectrum.effectiveGenes();
    IntToDoubleFunction p =
        k -> k < falling.length ? model.p(falling[k], spectrum.alpha(), genes) : 1;
    return model.exists(spectrum.alpha(), genes)
        ? BenjaminiHochberg.discoveries(pairs, p, q)
        : null;
  }
}
