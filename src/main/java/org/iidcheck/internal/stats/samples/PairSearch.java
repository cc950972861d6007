package org.iidcheck.internal.stats.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * Gathers the pairs that are too alike: first technical replicates and copies, later the relatives.
 */
final class PairSearch {
  /** A pair this close to its yardstick, and a relative too, is taken for a noisy copy. */
  private static final double NOISY_COPY = 0.6;

  private static final double CLEARLY = 1.5;
  private static final double QUIET = 0.6;
  private static final double HIGHEST_SCORE = 100;

  private final Design design;
  private final Geometry geometry;
  private final Workers workers;
  private final Copies copies;
  private final Map<List<Integer>, ClosePair> found = new LinkedHashMap<>();
  private final double[] scores;

  PairSearch(Study study, Geometry geometry, Workers workers) {
    this.design = study.design();
    this.geometry = geometry;
    this.workers = workers;
    this.copies = new Copies(geometry, design, workers);
    this.scores =
        Arrays.stream(copies.ratios())
            .map(ratio -> Math.min(HIGHEST_SCORE, Copies.COPY / ratio))
            .toArray();
    Libraries libraries = study.libraries();
    if (libraries != null) {
      TechnicalReplicates counts = new TechnicalReplicates(study, libraries, workers);
      OptionalDouble[][] bounds = new OptionalDouble[design.size()][];
      workers.forEach(
          bounds.length,
          a ->
              bounds[a] =
                  Arrays.stream(copies.neighbours(a))
                      .mapToObj(b -> counts.ruledOut(Math.min(a, b), Math.max(a, b)))
                      .toArray(OptionalDouble[]::new));
      for (int a = 0; a < bounds.length; a++) {
        for (int k = 0; k < bounds[a].length; k++) {
          if (bounds[a][k].isPresent()) {
            add(a, copies.neighbours(a)[k], ClosePair.Kind.TECHNICAL, bounds[a][k].getAsDouble());
          }
        }
      }
    }
    for (int a = 0; a < design.size(); a++) {
      for (int b : copies.of(a)) {
        add(a, b, ClosePair.Kind.COPY, Double.NaN);
      }
    }
  }

  private void add(int a, int b, ClosePair.Kind kind, double ruledOut) {
    int first = Math.min(a, b);
    int second = Math.max(a, b);
    found.putIfAbsent(
        List.of(first, second),
        new ClosePair(first, second, kind, geometry.correlation(first, second), ruledOut));
    scores[a] = Math.max(1, scores[a]);
    scores[b] = Math.max(1, scores[b]);
  }

  /** Those found so far, the most alike first. */
  List<ClosePair> pairs() {
    return found.values().stream()
        .sorted(
            Comparator.comparing(ClosePair::kind).thenComparingDouble(pair -> -pair.correlation()))
        .toList();
  }

  double[] scores() {
    return scores;
  }

  /**
   * Adds the relatives among some samples, and returns all pairs. Outliers are alike by their
   * fault, so one counts only as a clear copy of a quiet sample: then its noise is that of the
   * copying.
   *
   * @param noise each sample's outlier score, on a scale where 1 is the threshold
   */
  List<ClosePair> withRelatives(int[] samples, IntToDoubleFunction noise) {
    Matrix related = Relatives.scores(geometry, design, samples, workers);
    boolean enough = samples.length >= Relatives.FEWEST_SAMPLES;
    for (int a : samples) {
      for (int b : samples) {
        double score = related.get(a, b);
        // Lower scores cannot matter, and asking the design about each pair is slow.
        if (a < b
            && score > 0.3
            && (!(noise.applyAsDouble(a) >= 1 || noise.applyAsDouble(b) >= 1)
                || (score >= CLEARLY
                    && Math.min(noise.applyAsDouble(a), noise.applyAsDouble(b)) < QUIET))) {
          boolean close = copies.ratio(a, b) <= NOISY_COPY;
          if (close || (enough && !Relatives.expected(design, a, b))) {
            scores[a] = Math.max(scores[a], Math.min(HIGHEST_SCORE, score));
            scores[b] = Math.max(scores[b], Math.min(HIGHEST_SCORE, score));
            if (score >= 1) {
              add(
                  a,
                  b,
                  close && enough && score >= CLEARLY
                      ? ClosePair.Kind.COPY
                      : ClosePair.Kind.RELATED,
                  Double.NaN);
            }
          }
        }
      }
    }
    return pairs();
  }
}
