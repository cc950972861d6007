package org.iidcheck.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Term;

/**
 * A study in which no gene differs between the groups, under a design drawn at random: subjects,
 * repeats, nested and crossed batches, blank labels, a covariate, exclusions and sorted columns.
 * Whatever the design has also has an effect.
 *
 * @param sheet its columns by name, each in the matrix's order
 * @param traits what was drawn, in words
 */
public record RandomDesign(
    double[][] values, Map<String, List<String>> sheet, List<String> options, List<String> traits) {
  private static final int GENES = 400;

  /** The same index always gives the same study. */
  public static RandomDesign draw(int index) {
    return new Drawing(RandomSource.XO_SHI_RO_256_PP.create(RandomStreams.mix(index))).draw();
  }

  /**
   * The same study, asked for a weighted sum of its three groups, or else for the slope on a dose
   * that has no effect. Each sample has a dose of its own, or each donor.
   */
  public RandomDesign askedOtherwise() {
    List<String> asked = new ArrayList<>(options);
    Map<String, List<String>> columns = new LinkedHashMap<>(sheet);
    String contrast = "(a + c)/2 - b";
    if (!traits.contains("three groups")) {
      contrast = "dose";
      int salt = Arrays.hashCode(values[0]);
      List<String> own = Scenario.names("s", samples());
      List<String> takers = salt % 3 == 0 ? own : sheet.getOrDefault("donor", own);
      columns.put(
          contrast,
          takers.stream()
              .map(id -> "" + Math.floorMod(RandomStreams.mix(salt + (long) id.hashCode()), 50))
              .toList());
      asked.addAll(List.of("--covariate", contrast));
    }
    asked.set(asked.indexOf("--contrast") + 1, contrast);
    return new RandomDesign(
        values, columns, asked, Stream.concat(traits.stream(), Stream.of(contrast)).toList());
  }

  public int samples() {
    return values[0].length;
  }

  /** The sheet as a CSV for samples s1 onwards, with its rows in this order. */
  public String csv(int[] rows) {
    StringBuilder text = new StringBuilder("sample," + String.join(",", sheet.keySet()) + "\n");
    for (int row : rows) {
      text.append("s").append(row + 1);
      sheet.values().forEach(column -> text.append(',').append(column.get(row)));
      text.append('\n');
    }
    return text.toString();
  }

  private record Sample(int group, int subject, int repeat) {}

  private static final class Drawing {
    private final UniformRandomProvider random;
    private final Map<String, List<String>> sheet = new LinkedHashMap<>();
    private final List<String> options = new ArrayList<>();
    private final List<String> traits = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private double[][] values;
    private double[][] noise;

    Drawing(UniformRandomProvider random) {
      this.random = random;
    }

    /** Whether the study has a trait, which one in so many does. */
    private boolean has(String trait, int oneIn) {
      return random.nextInt(oneIn) == 0 && traits.add(trait);
    }

    RandomDesign draw() {
      int groups = has("three groups", 4) ? 3 : 2;
      int subjects = 3 + random.nextInt(5);
      boolean paired = has("pairs", 3);
      int repeats = has("repeats", 2) ? 2 + random.nextInt(2) : 1;
      for (int i = 0; i < groups * subjects * repeats; i++) {
        int specimen = i / repeats;
        samples.add(
            new Sample(specimen / subjects, paired ? specimen % subjects : specimen, i % repeats));
      }
      int n = samples.size();
      int[] order = Indices.upTo(n);
      if (!has("sorted columns", 2)) {
        ArraySampler.shuffle(random, order);
      }
      List<Sample> ordered = Indices.pick(samples, order);
      samples.clear();
      samples.addAll(ordered);
      double[] spreads = new double[n];
      Arrays.fill(spreads, 1);
      values = Model.DECAYING.draw(GENES, spreads, random);
      noise = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);

      column("group", i -> "abc".substring(samples.get(i).group, samples.get(i).group + 1));
      options.addAll(List.of("--group", "group", "--contrast", "a,b", "--transform", "none"));
      if (paired || repeats > 1) {
        subjects(repeats > 1);
      }
      for (String name : List.of("lane", "plate")) {
        if (has(name, name.equals("lane") ? 2 : 4)) {
          batch(name);
        }
      }
      run();
      if (has("covariate", 4)) {
        double[] ages = random.doubles(n, 0, 3).map(age -> Math.rint(100 * age) / 100).toArray();
        column("age", i -> Double.toString(ages[i]));
        effect(new Covariate("", ages), 0.5);
        options.addAll(List.of("--covariate", "age"));
      }
      if (has("exclusions", 4)) {
        int failed = random.nextInt(n);
        column("qc", i -> i == failed || random.nextInt(12) == 0 ? "failed" : "ok");
        options.addAll(List.of("--exclude", "qc=failed"));
      }
      return new RandomDesign(values, sheet, options, traits);
    }

    private void subjects(boolean repeated) {
      Factor subject = column("donor", i -> "d" + samples.get(i).subject);
      effect(subject, 0.5 + 1.5 * random.nextDouble());
      if (repeated) {
        IntFunction<Object> specimen = i -> List.of(samples.get(i).subject, samples.get(i).group);
        effect(
            new Factor("", List.of(), Factor.codesOf(samples.size(), specimen)),
            0.5 + 1.5 * random.nextDouble());
      }
      if (!has("subjects not declared", 5)) {
        options.addAll(List.of("--subject", "donor"));
      }
    }

    /** It goes by sample, by subject or by repeat, and crosses the groups or is nested in them. */
    private void batch(String name) {
      int levels = 2 + random.nextInt(3);
      boolean nested = has(name + " nested", 3);
      int by = random.nextInt(3);
      int[] dealt = IntStream.range(0, samples.size()).map(i -> random.nextInt(levels)).toArray();
      Factor batch =
          column(
              name,
              i -> {
                Sample sample = samples.get(i);
                int level =
                    by == 0
                        ? dealt[i]
                        : (by == 1 ? sample.subject : sample.repeat + sample.subject) % levels;
                return name + (nested ? sample.group + "-" : "") + level;
              });
      effect(batch, 2 * random.nextDouble());
      if (has(name + " with blanks", 4)) {
        column(name, i -> random.nextInt(6) == 0 ? "" : batch.label(i));
      }
      options.addAll(List.of("--batch", name));
    }

    /** A given order is random. Without one, the samples were run as the columns stand. */
    private void run() {
      int[] days = Indices.upTo(samples.size());
      if (has("order", 3)) {
        ArraySampler.shuffle(random, days);
        column("day", i -> Integer.toString(days[i] + 1));
        options.addAll(List.of("--order", "day"));
      }
      if (has("drift", 4)) {
        effect(new Covariate("", Indices.asDoubles(days)), 4 * random.nextDouble() / days.length);
      }
    }

    private Factor column(String name, IntFunction<String> label) {
      sheet.put(name, IntStream.range(0, samples.size()).mapToObj(label).toList());
      return Factor.of(name, sheet.get(name));
    }

    private void effect(Term term, double size) {
      Plan.plant(values, noise, term, size, random);
    }
  }
}
