package org.iidcheck.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;

/**
 * A design that sound samples are dealt into. Whatever it declares has a real effect, so that the
 * tests must remove it.
 */
public enum Plan {
  GROUPS("two groups"),
  UNEQUAL_VARIANCE("two groups, one twice as noisy"),
  COVARIATE("a covariate"),
  COVARIATE_ALONG_RUN("a covariate that follows the run"),
  ADJUSTED("adjusted batches"),
  PAIRED("pairs"),
  PAIRED_COVARIATE("pairs and a covariate"),
  NESTED("subjects of 2 to 4 samples within groups"),
  REPEATED("two arms, each subject before and after");

  private final String label;

  Plan(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** How many independent samples a study of {@code n} uses up: its subjects take some too. */
  int needs(int n) {
    return this == NESTED || this == REPEATED ? n + n / 2 : n;
  }

  /**
   * Deals the first {@code n} columns of x into this design, in random order, and adds its effects.
   * A column "lane" of two levels crosses the groups, and has an effect of this size.
   */
  public Study deal(double[][] x, int n, double laneEffect, UniformRandomProvider random) {
    int[] slot = Indices.upTo(n);
    ArraySampler.shuffle(random, slot);
    boolean paired = this == PAIRED || this == PAIRED_COVARIATE;
    IntUnaryOperator subjectOf =
        at ->
            this == NESTED
                ? at / 9 * 3 + (at % 9 < 2 ? 0 : at % 9 < 5 ? 1 : 2)
                : paired ? at % (n / 2) : at / 2;
    Factor subject = factor("subject", slot, subjectOf);
    Factor groups =
        factor(
            "group",
            slot,
            at ->
                this == NESTED
                    ? subjectOf.applyAsInt(at) % 2
                    : this == REPEATED ? at % 4 : at / (n / 2));
    // In a paired study the lane parts the two samples of every other pair, each way in turn.
    Factor lane =
        factor(
            "lane",
            slot,
            at ->
                this == NESTED || this == REPEATED
                    ? subjectOf.applyAsInt(at) / 2 % 2
                    : paired ? (at % (n / 2) + at / (n / 2)) % 2 : at % 2);
    double[][] y = Arrays.stream(x).map(row -> Arrays.copyOf(row, n)).toArray(double[][]::new);
    List<Term> terms = terms(slot, random);
    for (Term term : Lists.join(terms, paired ? List.of(groups, subject) : List.of(groups))) {
      plant(y, term, 1, random);
    }
    for (int gene = 0; gene < y.length; gene++) {
      double mean = Moments.of(x[gene]).mean();
      for (int j = 0; j < n; j++) {
        // Further real samples serve as the subjects' own effects, which are then correlated as
        // real genes are.
        y[gene][j] +=
            needs(n) > n
                ? x[gene][n + subject.codes()[j]]
                : this == UNEQUAL_VARIANCE && groups.codes()[j] == 0 ? x[gene][j] - mean : 0;
      }
    }
    double[][] sound = Arrays.stream(x).map(row -> Arrays.copyOf(row, n)).toArray(double[][]::new);
    plant(y, sound, new Covariate("", Indices.asDoubles(lane.codes())), laneEffect, random);
    Design design =
        Designs.of(Scenario.names("s", n), groups, List.of(lane))
            .with(terms, paired || needs(n) > n ? subject : null);
    return Scenario.prepared(y, design);
  }

  private List<Term> terms(int[] slot, UniformRandomProvider random) {
    int n = slot.length;
    return switch (this) {
      case COVARIATE, PAIRED_COVARIATE ->
          List.of(new Covariate("age", random.doubles(n, 0, 3).toArray()));
      case COVARIATE_ALONG_RUN ->
          List.of(
              new Covariate(
                  "age",
                  IntStream.range(0, n)
                      .mapToDouble(j -> 3.0 * j / n + 2 * random.nextDouble())
                      .toArray()));
      case ADJUSTED -> List.of(factor("site", slot, at -> at / 2 % (n < 20 ? 2 : 5)));
      default -> List.of();
    };
  }

  private static Factor factor(String name, int[] slot, IntUnaryOperator code) {
    return Factor.of(name, Arrays.stream(slot).mapToObj(at -> name + code.applyAsInt(at)).toList())
        .sorted();
  }

  public static void plant(double[][] y, Term term, double size, UniformRandomProvider random) {
    plant(y, y, term, size, random);
  }

  /**
   * Adds size x the gene's standard deviation in {@code scale} x a normal draw x each of the term's
   * columns.
   */
  static void plant(
      double[][] y, double[][] scale, Term term, double size, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<double[]> columns = term.columns();
    for (int gene = 0; gene < y.length; gene++) {
      int n = y[gene].length;
      double spread = size * Moments.of(scale[gene]).deviation() * Math.sqrt(n / (n - 1.0));
      for (double[] column : columns) {
        Kernels.ACTIVE.addScaled(y[gene], 0, spread * normal.sample(), column, 0, n);
      }
    }
  }
}
