package org.iidcheck.internal.stats.fdr;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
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
    double[] sorted = Arrays.stream(shifted).filter(r -> r > floor).sorted().toArray();
    Integer theory = count(PairNull.THEORY, sorted, shifted.length, spectrum, q);
    Integer normal = count(PairNull.NORMAL, sorted, shifted.length, spectrum, q);
    int found = Math.max(theory == null ? 0 : theory, normal == null ? 0 : normal);
    int[] samples = spectrum.scope().samples();
    int[] first = new int[found];
    int[] second = new int[found];
    double[] weakness = new double[found];
    int kept = 0;
    int at = 0;
    for (int i = 0; i < samples.length; i++) {
      for (int j = i + 1; j < samples.length && kept < found; j++, at++) {
        if (shifted[at] >= sorted[sorted.length - found]) {
          first[kept] = i;
          second[kept] = j;
          weakness[kept++] = -shifted[at];
        }
      }
    }
    Matrix correlations = spectrum.correlations();
    int[] order = Indices.sortedBy(weakness);
    return new Discoveries(
        theory,
        normal,
        Indices.pick(samples, Indices.pick(first, order)),
        Indices.pick(samples, Indices.pick(second, order)),
        Arrays.stream(order).mapToDouble(k -> correlations.get(first[k], second[k])).toArray());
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
      PairNull model, double[] ascending, int pairs, Spectrum spectrum, double q) {
    if (!model.exists(spectrum.alpha(), spectrum.effectiveGenes())) {
      return null;
    }
    return BenjaminiHochberg.discoveries(
        pairs,
        k ->
            k >= ascending.length
                ? 1
                : model.p(
                    ascending[ascending.length - 1 - k],
                    spectrum.alpha(),
                    spectrum.effectiveGenes()),
        q);
  }
}
