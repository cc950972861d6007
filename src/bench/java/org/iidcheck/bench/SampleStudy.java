package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.stats.samples.ClosePair;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * Measures how often sound studies get an alarm, and how often a planted fault in a sample is
 * named.
 */
public final class SampleStudy {
  private static final int GENES = 2000;

  /** What is done to a sound study. The first sample is the one at fault. */
  public enum Fault {
    NONE(null),
    COPY(Kind.NEAR_DUPLICATE),
    /** The sample gets further noise, to three times the usual standard deviation in all. */
    ADDED_NOISE(Kind.OUTLIER),
    /** Its distance from its group's mean is tripled. */
    TRIPLED(Kind.OUTLIER),
    SPLIT(Kind.TECHNICAL);

    private final Kind kind;

    Fault(Kind kind) {
      this.kind = kind;
    }
  }

  private SampleStudy() {}

  /** Two groups of real samples, in which one gene in ten differs in every other study. */
  public static Study draw(RealStudy real, int n, Fault fault, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + n + fault).hashCode()) + index);
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    boolean counts = real.counts() != null && (fault == Fault.SPLIT || fault == Fault.NONE);
    double[][] x = (counts ? real.raw() : real).draw(GENES, n, random);
    int[] first = Indices.where(n, j -> j % 2 == 0);
    // A copy is filed under either group.
    int twin = fault == Fault.SPLIT ? 2 : 1 + index / 2 % 2;
    for (double[] row : x) {
      double spread = Moments.of(row).deviation() * Math.sqrt(n / (n - 1.0));
      double difference = index % 2 == 1 && random.nextInt(10) == 0 ? normal.sample() : 0;
      Arrays.setAll(
          row,
          j ->
              j % 2 == 0
                  ? row[j]
                  : counts
                      ? Recipe.thinned(row[j], Math.pow(2, -Math.abs(difference)), random)
                      : row[j] + difference);
      double mean = Moments.of(Indices.pick(row, first)).mean();
      row[0] =
          switch (fault) {
            case NONE -> row[0];
            case COPY -> row[twin] + 0.5 * spread * normal.sample();
            case ADDED_NOISE -> row[0] + Math.sqrt(8) * spread * normal.sample();
            case TRIPLED -> mean + 3 * (row[0] - mean);
            case SPLIT -> Recipe.thinned(row[twin], 0.5, random);
          };
      row[twin] -= fault == Fault.SPLIT ? row[0] : 0;
    }
    Design design =
        Designs.of(Scenario.names("s", n), Factor.marking("group", n, first, "b", "a"), List.of());
    return counts ? Scenario.study(x, design, Transform.LOGCPM) : Scenario.prepared(x, design);
  }

  /** Whether the fault's sample is named for it. A copy may be named as a similar pair. */
  public static boolean named(Study study, Fault fault) {
    try (study) {
      SampleChecks checks = SampleChecks.of(study, Workers.SERIAL);
      return fault.kind == Kind.OUTLIER
          ? Arrays.binarySearch(checks.outliers(), 0) >= 0
          : checks.pairs().stream()
              .anyMatch(
                  pair ->
                      pair.a() == 0
                          && (fault == Fault.COPY || pair.kind() == ClosePair.Kind.TECHNICAL));
    }
  }

  /**
   * Arguments: the studies in a cell, then real studies as {@link RealStudy#read} takes them.
   * Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int studies = Integer.parseInt(args[0]);
    List<RealStudy> reals = Arrays.stream(args).skip(1).map(RealStudy::read).toList();
    out.println(
        "data\tsamples\tplanted\tstudies\tnamed\talarm\tdependent\tpair\toutlier\tmislabelled"
            + "\thidden_batch");
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (int n : new int[] {6, 12, 40, 200}) {
        int count = n > 40 ? studies / 2 : studies;
        for (Model model : Model.values()) {
          out.println(
              sound(model.label(), n, count, workers, Scenario.of(model, 1, n / 2, n / 2)::draw));
        }
        for (RealStudy real : reals.stream().filter(some -> some.samples() >= n).toList()) {
          out.println(
              sound(real.name(), n, count, workers, index -> draw(real, n, Fault.NONE, index)));
          for (Fault fault : Fault.values()) {
            if (fault != Fault.NONE
                && (fault != Fault.SPLIT || (real.counts() != null && n == 6))) {
              int tries = count / 2;
              AtomicInteger hits = new AtomicInteger();
              workers.forEach(
                  tries,
                  index -> hits.addAndGet(named(draw(real, n, fault, index), fault) ? 1 : 0));
              out.println(
                  String.join(
                          "\t",
                          real.name(),
                          "" + n,
                          Records.word(fault),
                          "" + tries,
                          Words.fixed((double) hits.get() / tries, 3))
                      + "\tNA".repeat(6));
            }
          }
        }
      }
    }
  }

  private static String sound(
      String name, int n, int studies, Workers workers, IntFunction<Study> draw) {
    Tally tally =
        Tally.of(studies, workers, index -> Scenario.analyseWhole(draw.apply(index), index, 499));
    return String.join("\t", name, "" + n, "none", "" + studies, "NA")
        + tally.shares(
            studies,
            Tally.ALARM,
            Tally.DEPENDENT,
            Tally.PAIR_NAMED,
            Tally.OUTLIER,
            Tally.MISLABELLED,
            Tally.HIDDEN);
  }
}
