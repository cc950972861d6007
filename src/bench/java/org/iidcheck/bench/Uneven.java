package org.iidcheck.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;

/**
 * Real samples in groups that differ in depth or noise, or of subjects with courses of their own.
 * Differences are planted in a tenth of the genes.
 *
 * @param sizes of the groups a, b and any other; for courses, in subjects
 * @param times how many times as shallow or as noisy the last group is; for courses, how far the
 *     subjects' own slopes spread, in standard deviations of the gene for each visit
 */
public record Uneven(Kind kind, List<Integer> sizes, double times) {
  /** What differs. */
  public enum Kind {
    DEPTH,
    DEPTH_AS_TPM,
    NOISE,
    SLOPES,
    /** Each subject's visits are from half to twice the usual time apart. */
    SLOPES_AT_ANY_TIMES,
    /** Of the last visit against the first. */
    CHANGES
  }

  public static final List<Uneven> ALL =
      List.of(
          new Uneven(Kind.DEPTH, List.of(6, 6), 1),
          new Uneven(Kind.DEPTH, List.of(16, 4), 1),
          new Uneven(Kind.DEPTH, List.of(16, 4), 10),
          new Uneven(Kind.DEPTH, List.of(4, 16), 10),
          new Uneven(Kind.DEPTH, List.of(10, 4), 50),
          new Uneven(Kind.DEPTH, List.of(10, 10), 50),
          new Uneven(Kind.DEPTH_AS_TPM, List.of(16, 4), 10),
          new Uneven(Kind.DEPTH_AS_TPM, List.of(10, 10), 50),
          new Uneven(Kind.NOISE, List.of(3, 3), 1),
          new Uneven(Kind.NOISE, List.of(16, 4), 1),
          new Uneven(Kind.NOISE, List.of(16, 4), 1.5),
          new Uneven(Kind.NOISE, List.of(16, 4), 2.5),
          new Uneven(Kind.NOISE, List.of(5, 5, 14), 0.4),
          new Uneven(Kind.SLOPES, List.of(4, 4), 0.7),
          new Uneven(Kind.SLOPES_AT_ANY_TIMES, List.of(5, 3), 0.7),
          new Uneven(Kind.CHANGES, List.of(5, 3), 0.7));

  private static final int GENES = 2000;
  private static final int VISITS = 4;

  public boolean ofCounts() {
    return kind == Kind.DEPTH || kind == Kind.DEPTH_AS_TPM;
  }

  boolean ofCourses() {
    return !ofCounts() && kind != Kind.NOISE;
  }

  public String contrast() {
    return kind == Kind.CHANGES ? "(b3 - b0) - (a3 - a0)" : ofCourses() ? "b_week - a_week" : "a,b";
  }

  String label() {
    String factor = times == Math.rint(times) ? "" + (int) times : "" + times;
    return switch (kind) {
      case DEPTH ->
          times == 1
              ? "counts of even depth"
              : "counts, the second group " + factor + " times as shallow";
      case DEPTH_AS_TPM -> "TPM, the second group " + factor + " times as shallow";
      case NOISE -> times == 1 ? "even noise" : "the last group " + factor + " times as noisy";
      case SLOPES -> "subjects' own slopes";
      case SLOPES_AT_ANY_TIMES -> "subjects' own slopes, visits at any times";
      case CHANGES -> "subjects' own slopes, last visit against first";
    };
  }

  /** The same index always gives the same study. */
  public Recipe.Planted draw(RealStudy real, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + sizes + label()).hashCode()) + index);
    int[] groups =
        IntStream.range(0, sizes.size())
            .flatMap(group -> IntStream.range(0, sizes.get(group)).map(unused -> group))
            .toArray();
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] effects = new double[GENES];
    Arrays.setAll(effects, gene -> random.nextInt(10) == 0 ? normal.sample() : 0);
    Study study =
        ofCounts()
            ? counts(real, groups, effects, random)
            : ofCourses()
                ? courses(real, groups, effects, random)
                : noise(real, groups, effects, random);
    return new Recipe.Planted(
        study,
        study.testedIds().stream()
            .mapToDouble(id -> effects[Integer.parseInt(id.substring(1)) - 1] == 0 ? 0 : 1)
            .toArray(),
        null);
  }

  private static Design design(int[] groups) {
    List<String> labels = Arrays.stream(groups).mapToObj(code -> "" + "abc".charAt(code)).toList();
    return Designs.of(Scenario.names("s", groups.length), Factor.of("group", labels), List.of());
  }

  /** An effect is in doublings, and is planted by thinning the group that it lowers. */
  private Study counts(
      RealStudy real, int[] groups, double[] effects, UniformRandomProvider random) {
    double[][] y = real.raw().draw(GENES, groups.length, random);
    for (int gene = 0; gene < y.length; gene++) {
      double length = kind == Kind.DEPTH ? 1 : Math.pow(2, 3.5 * random.nextDouble());
      for (int j = 0; j < groups.length; j++) {
        double lowered = Math.max(0, groups[j] == 0 ? effects[gene] : -effects[gene]);
        double kept = Math.pow(2, -lowered) / (groups[j] == 0 ? 1 : times);
        y[gene][j] = (kept < 1 ? Recipe.thinned(y[gene][j], kept, random) : y[gene][j]) / length;
      }
    }
    if (kind == Kind.DEPTH_AS_TPM) {
      double[] sums = new double[groups.length];
      Arrays.setAll(sums, j -> Arrays.stream(y).mapToDouble(row -> row[j]).sum());
      Arrays.stream(y).forEach(row -> Arrays.setAll(row, j -> row[j] / sums[j] * 1e6));
    }
    return Scenario.study(y, design(groups), Transform.AUTO);
  }

  /** Of the whole real study, so that a gene's true mean is 0. */
  private static double[][] centred(RealStudy real, UniformRandomProvider random) {
    double[][] y = real.draw(GENES, real.samples(), random);
    for (double[] row : y) {
      double mean = Moments.of(row).mean();
      Arrays.setAll(row, j -> row[j] - mean);
    }
    return y;
  }

  /** An effect is in threes of the difference's standard error. */
  private Study noise(
      RealStudy real, int[] groups, double[] effects, UniformRandomProvider random) {
    double[] scales = Indices.ones(sizes.size());
    scales[scales.length - 1] = times;
    double error = Math.sqrt(1.0 / sizes.get(0) + scales[1] * scales[1] / sizes.get(1));
    double[][] y = centred(real, random);
    for (int gene = 0; gene < y.length; gene++) {
      double[] row = y[gene];
      double shift = 3 * error * effects[gene] * Moments.of(row).deviation();
      y[gene] = new double[groups.length];
      Arrays.setAll(y[gene], j -> scales[groups[j]] * row[j] + (groups[j] == 1 ? shift : 0));
    }
    return Scenario.study(y, design(groups), Transform.NONE);
  }

  /** Each visit is a real sample, and so is each subject's slope. Its level would cancel. */
  private Study courses(
      RealStudy real, int[] arms, double[] effects, UniformRandomProvider random) {
    int n = arms.length * VISITS;
    double[] steps =
        random
            .doubles(arms.length, -1, 1)
            .map(draw -> kind == Kind.SLOPES_AT_ANY_TIMES ? Math.pow(2, draw) : 1)
            .toArray();
    double[] weeks =
        IntStream.range(0, n).mapToDouble(j -> j % VISITS * steps[j / VISITS]).toArray();
    int[] groups = IntStream.range(0, n).map(j -> arms[j / VISITS]).toArray();
    double[][] y = centred(real, random);
    for (int gene = 0; gene < y.length; gene++) {
      double[] row = y[gene];
      double slope = 2.5 * effects[gene] * Moments.of(row).deviation();
      y[gene] = new double[n];
      Arrays.setAll(
          y[gene], j -> row[j] + weeks[j] * (times * row[n + j / VISITS] + slope * groups[j]));
    }
    Factor subject =
        Factor.of("subject", IntStream.range(0, n).mapToObj(j -> "p" + j / VISITS).toList());
    Design design = design(groups);
    List<Covariate> slopes = new ArrayList<>();
    if (kind == Kind.CHANGES) {
      List<String> cells =
          IntStream.range(0, n).mapToObj(j -> "" + "ab".charAt(groups[j]) + j % VISITS).toList();
      design = Designs.of(design.sampleIds(), Factor.of("group", cells), List.of());
    } else {
      for (int arm : new int[] {0, 1}) {
        double[] own =
            IntStream.range(0, n).mapToDouble(j -> groups[j] == arm ? weeks[j] : 0).toArray();
        slopes.add(new Covariate("ab".charAt(arm) + "_week", own, "arm:week"));
      }
    }
    return Scenario.study(y, design.with(slopes, subject), Transform.NONE);
  }
}
