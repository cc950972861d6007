package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.IidCheck;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;

/**
 * Measures the false discovery rate of slopes and interactions where they have no effect. That is
 * the share of studies whose recommended list is not empty. All else in the design has an effect.
 */
public final class QuestionStudy {
  private static final int GENES = 2000;
  private static final String INTERACTION = "(a:1 - a:0) - (b:1 - b:0)";

  /** The designs. */
  public enum Kind {
    SLOPE("dose", "covariate=dose", "group=arm"),
    SLOPE_WITH_BATCH("dose", "covariate=dose", "batch=lane"),
    SLOPE_WITHIN_SUBJECTS("dose", "covariate=dose", "subject=patient"),
    SLOPE_BETWEEN_SUBJECTS("age", "covariate=age", "group=time", "subject=patient"),
    INTERACTION_OF_GROUPS(INTERACTION, "group=arm,time"),
    PAIRED_INTERACTION(INTERACTION, "group=arm,time", "subject=patient");

    private final String contrast;
    private final String options;

    Kind(String contrast, String... options) {
      this.contrast = contrast;
      this.options = String.join(" ", options);
    }
  }

  private QuestionStudy() {}

  /**
   * The length of the recommended list, or -1 if there is none. The same index gives the same
   * study.
   */
  public static int genes(RealStudy real, Kind kind, int n, int index) {
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + n + kind).hashCode()) + index);
    double[][] y = real.draw(GENES, n, random);
    double[][] noise = Arrays.stream(y).map(double[]::clone).toArray(double[][]::new);
    double[] doses = random.doubles(n).toArray();
    double[] ages = random.doubles(n).toArray();
    // The lane leans on the dose.
    double[] lanes =
        Arrays.stream(doses)
            .map(dose -> Math.rint(0.4 * dose + 0.6 * random.nextDouble()))
            .toArray();
    Map<String, IntFunction<Object>> cells =
        Map.of(
            "arm", i -> i / 2 % 2 == 0 ? "a" : "b",
            "time", i -> i % 2,
            "patient", i -> "p" + i / 2,
            "lane", i -> lanes[i],
            "dose", i -> doses[i],
            "age", i -> ages[i / 2]);
    Map<String, List<String>> sheet = new TreeMap<>();
    cells.forEach(
        (name, cell) -> {
          if (kind.options.contains(name)) {
            sheet.put(name, IntStream.range(0, n).mapToObj(cell).map(String::valueOf).toList());
          }
        });
    sheet.forEach(
        (name, labels) -> {
          if (!name.equals(kind.contrast)) {
            Plan.plant(y, noise, Factor.of(name, labels), 0.8, random);
          }
        });
    IidCheck check =
        IidCheck.ofValues(Scenario.names("g", y.length), Scenario.names("s", n), y, sheet);
    for (String option :
        (kind.options
                + " transform=none simulations=0 rotations=0 permutations=499 threads=1 seed="
                + index)
            .split(" ", -1)) {
      check =
          check.option(
              option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
    }
    try {
      return new ObjectMapper()
          .readTree(check.option("contrast", kind.contrast).run().json())
          .at("/repair/discoveries")
          .asInt(-1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Arguments: the studies in a cell, then real studies as {@link RealStudy#read} takes them.
   * Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int studies = Integer.parseInt(args[0]);
    out.println("data\tsamples\tquestion\tstudies\tfdr\tno_list");
    for (RealStudy real : Arrays.stream(args).skip(1).map(RealStudy::read).toList()) {
      for (int n : new int[] {12, 40}) {
        for (Kind kind : Kind.values()) {
          int[] genes =
              IntStream.range(0, studies)
                  .parallel()
                  .map(index -> genes(real, kind, n, index))
                  .toArray();
          out.println(
              String.join(
                  "\t",
                  real.name(),
                  "" + n,
                  Records.word(kind).replace('_', ' '),
                  "" + studies,
                  Words.fixed(
                      Arrays.stream(genes).filter(count -> count > 0).count() / (double) studies,
                      3),
                  Words.fixed(
                      Arrays.stream(genes).filter(count -> count < 0).count() / (double) studies,
                      3)));
        }
      }
    }
  }
}
