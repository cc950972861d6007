package org.iidcheck.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;

/** Real samples in two groups, with planted differences and something that gets in their way. */
public enum Recipe {
  RANDOM("random groups"),
  LEANING("groups leaning on the first component"),
  BATCH("lopsided batches, recorded"),
  HIDDEN_BATCH("lopsided batches, not recorded"),
  DRIFT("drift, one group after the other, order not given"),
  DRIFT_WITH_ORDER("drift, one group after the other, with --order"),
  LEANING_DRIFT("drift, one group mostly first, with --order"),
  HALF("half of the genes differ"),
  PATHWAY("one pathway differs"),
  THINNED("counts, thinned binomially"),
  NESTED("subjects of two samples, declared"),
  TWO_BATCHES("two batches at random, not recorded"),
  FOUR_BATCHES("four batches at random, not recorded");

  static final List<Recipe> FOR_HIDDEN = List.of(RANDOM, HIDDEN_BATCH, TWO_BATCHES, FOUR_BATCHES);

  private static final int GENES = 2000;

  /** A study; for each of its genes, 1 if it truly differs; and its hidden batch, or null. */
  public record Planted(Study study, double[] differs, Factor batch) {
    /** Two groups alone, with the columns in any order. */
    Planted shuffled(UniformRandomProvider random) {
      Design design = study.design();
      int[] order = Indices.upTo(design.size());
      ArraySampler.shuffle(random, order);
      Matrix x = study.values().select(Indices.upTo(differs.length), order).toMatrix();
      return new Planted(
          Scenario.prepared(
              IntStream.range(0, x.rows()).mapToObj(x::row).toArray(double[][]::new),
              Designs.of(design.sampleIds(), design.groupTerm().on(order), List.of())),
          differs,
          batch == null ? null : batch.on(order));
    }
  }

  private final String label;

  Recipe(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** How many batches are dealt out at random. */
  int levels() {
    return this == TWO_BATCHES ? 2 : this == FOUR_BATCHES ? 4 : 0;
  }

  public boolean suits(RealStudy real, int samples) {
    return (this != THINNED || real.counts() != null)
        && (this != NESTED || samples >= 8)
        && needs(samples) <= real.samples();
  }

  private int needs(int samples) {
    return this == NESTED ? samples + samples / 2 : samples;
  }

  public Planted draw(RealStudy real, int samples, UniformRandomProvider random) {
    // Subjects must not straddle the groups.
    int n = this == NESTED ? samples / 4 * 4 : samples;
    double[][] drawn = (this == THINNED ? real.raw() : real).draw(GENES, needs(n), random);
    double[][] y =
        Arrays.stream(drawn)
            .map(
                row ->
                    IntStream.range(0, n)
                        .mapToDouble(j -> this == NESTED ? row[j] / 2 + row[n + j / 2] : row[j])
                        .toArray())
            .toArray(double[][]::new);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] spreads =
        Arrays.stream(y)
            .mapToDouble(row -> Moments.of(row).deviation() * Math.sqrt(n / (n - 1.0)))
            .toArray();
    double[] loadings = Effect.firstComponent(y);
    if (this == LEANING) {
      double[] scores = new double[n];
      IntStream.range(0, y.length)
          .forEach(
              gene ->
                  Kernels.ACTIVE.addScaled(scores, 0, loadings[gene], Moments.unit(y[gene]), 0, n));
      int[] order =
          Indices.sortedBy(
              Arrays.stream(Moments.unit(scores))
                  .map(score -> score * Math.sqrt(n) + normal.sample())
                  .toArray());
      Arrays.setAll(y, gene -> Indices.pick(y[gene], order));
    }
    int few = Math.max(1, n / 8);
    Factor batch =
        Factor.marking(
            "batch", n, Indices.where(n, j -> j < few || (j >= n / 2 && j < n - few)), "x", "y");
    if (this == BATCH || this == HIDDEN_BATCH) {
      Plan.plant(y, new Covariate("", Indices.asDoubles(batch.codes())), 0.8, random);
    } else if (levels() > 0) {
      int[] codes = IntStream.range(0, n).map(j -> j % levels()).toArray();
      ArraySampler.shuffle(random, codes);
      batch = new Factor("batch", Scenario.names("b", levels()), codes);
      // Any two then lie as far apart as the lopsided ones do.
      for (int gene = 0; gene < y.length; gene++) {
        for (double[] members : batch.columns()) {
          Kernels.ACTIVE.addScaled(
              y[gene], 0, 0.8 * spreads[gene] * normal.sample() / Math.sqrt(2), members, 0, n);
        }
      }
    } else if (this == DRIFT || this == DRIFT_WITH_ORDER || this == LEANING_DRIFT) {
      new Effect(Effect.Kind.DRIFT, 0.3, 0, false).plant(y, random);
    }
    int[] places = this == LEANING_DRIFT ? leaningPlaces(n, random) : Indices.upTo(n);
    Arrays.setAll(y, gene -> Indices.pick(y[gene], places));
    double cut = Sorted.quantile(Arrays.stream(loadings).map(Math::abs).sorted().toArray(), 0.9);
    double[] differs = new double[y.length];
    for (int gene = 0; gene < y.length; gene++) {
      double size =
          this == PATHWAY ? Math.copySign(normal.sample(), loadings[gene]) : normal.sample();
      differs[gene] =
          (this == PATHWAY
                  ? Math.abs(loadings[gene]) > cut
                  : random.nextDouble() < (this == HALF ? 0.5 : 0.1))
              ? 1
              : 0;
      for (int j = 0; j < n && differs[gene] > 0; j++) {
        if (this != THINNED) {
          y[gene][j] += j < n / 2 ? 0 : spreads[gene] * 6 / Math.sqrt(n) * size;
        } else if ((j < n / 2) == (size > 0)) {
          y[gene][j] = thinned(y[gene][j], Math.pow(2, -Math.abs(size) * 3 / Math.sqrt(n)), random);
        }
      }
    }
    Design design =
        Designs.of(
                Scenario.names("s", n),
                Factor.marking("group", n, Indices.where(n, j -> j >= n / 2), "a", "b"),
                this == BATCH ? List.of(batch) : List.of())
            .with(
                List.of(),
                this == NESTED
                    ? Factor.of(
                        "subject", IntStream.range(0, n).mapToObj(j -> "p" + j / 2).toList())
                    : null);
    if (this == DRIFT_WITH_ORDER || this == LEANING_DRIFT) {
      design =
          new Design(
              design.sampleIds(),
              design.groups(),
              Indices.inverse(places),
              "order",
              List.of(),
              Indices.asDoubles(places),
              null,
              null,
              null,
              null,
              null);
    }
    Study study =
        this == THINNED
            ? Scenario.study(y, design, Transform.LOGCPM)
            : Scenario.prepared(y, design);
    return new Planted(
        study,
        study.testedIds().stream()
            .mapToDouble(id -> differs[Integer.parseInt(id.substring(1)) - 1])
            .toArray(),
        this == HIDDEN_BATCH || levels() > 0 ? batch : null);
  }

  /**
   * Each sample's place in a run whose first half holds about three quarters of the first group.
   */
  private static int[] leaningPlaces(int n, UniformRandomProvider random) {
    return Indices.inverse(
        Indices.sortedBy(
            IntStream.range(0, n)
                .mapToDouble(j -> random.nextDouble() + (j < n / 2 ? 0 : 0.5))
                .toArray()));
  }

  /**
   * Each read is kept with this chance. For many reads the normal law stands in for the binomial.
   */
  public static double thinned(double reads, double chance, UniformRandomProvider random) {
    if (reads * chance * (1 - chance) > 100) {
      return Math.rint(
          reads * chance
              + Math.sqrt(reads * chance * (1 - chance))
                  * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }
    return random.doubles(Math.round(reads)).filter(draw -> draw < chance).count();
  }
}
