package org.iidcheck.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Simulated studies that each show one fault, or none. No gene differs between the groups, unless a
 * case says so. releases.tsv records what the releases made of these values, so they must stay.
 */
@SuppressWarnings("ImmutableEnumChecker") // Each supplier makes its values afresh.
public enum Case {
  SOUND("", () -> noise(20), "grp=" + "AB".repeat(10)),
  SOUND_AND_SMALL("--batch lane", () -> noise(6), "grp=AAABBB", "lane=xyxyxy"),
  SOUND_PAIRS(
      "--subject patient",
      () -> effects(noise(12), 2, "ccddeeffgghh"),
      "grp=" + "AB".repeat(6),
      "patient=ccddeeffgghh"),
  TWO_AGAINST_TWO("", () -> noise(4), "grp=AABB"),
  RECORDED_BATCH(
      "--batch lane",
      () -> effects(noise(12), 1.5, "xxyyxxyyxxyy"),
      "grp=" + "AB".repeat(6),
      "lane=xxyyxxyyxxyy"),
  UNKNOWN_LANES(
      "--batch lane",
      () -> effects(noise(16), 1.5, "xxyy".repeat(4)),
      "grp=" + "AB".repeat(8),
      "lane=xxyy_xyyxxy_xxyy"),
  NESTED_LANES_WITH_BLANKS(
      "--batch lane", () -> noise(24), "grp=" + each("AB", 12), "lane=aaabbbcccdd_eeefffggghh_"),
  CONFOUNDED_BATCH(
      "--batch lane",
      () -> effects(noise(12), 1.5, "xy".repeat(6)),
      "grp=" + "AB".repeat(6),
      "lane=" + "xy".repeat(6)),
  DRIFT("", () -> drifting(noise(24), 0.2), "grp=" + "AB".repeat(12)),
  DRIFT_THROUGH_SORTED_GROUPS(
      "", () -> drifting(noise(24), 0.2), "grp=" + "A".repeat(12) + "B".repeat(12)),
  SORTED_BY_TISSUE_THEN_GROUP(
      "--contrast A,C",
      () -> effects(noise(18), 1, "x".repeat(9) + "y".repeat(9)),
      "grp=" + "AAABBBCCC".repeat(2)),
  IDENTICAL_SAMPLES("", () -> copied(noise(11), "abcdefghijkc", 0), "grp=" + "AB".repeat(6)),
  ONE_COPY("", () -> copied(noise(11), "abcdefghijkc", 0.1), "grp=" + "AB".repeat(6)),
  ONE_OUTLIER("", () -> shared(noise(24), 9, 10, 4), "grp=" + "AB".repeat(12)),
  OUTLIERS_AMONG_PAIRS(
      "--subject patient",
      () -> along(effects(noise(14), 1, each("abcdefg", 2)), j -> j % 5 == 1 ? 9 : 0),
      "grp=" + "AB".repeat(7),
      "patient=" + each("abcdefg", 2)),
  MILD_BLOCK("--order day", () -> shared(noise(24), 8, 13, 1), "grp=" + "AB".repeat(12), "day=#"),
  STRONG_BLOCK_PASSES_GATE(
      "--order day", () -> shared(noise(24), 8, 13, 4), "grp=" + "AB".repeat(12), "day=#"),
  EVERY_SAMPLE_DUPLICATED(
      "", () -> copied(noise(8), "afcgbehdhcaebgdf", 0.15), "grp=ABAABABBBAAABABB"),
  EVERY_SAMPLE_IN_TRIPLICATE(
      "", () -> copied(noise(6), "abcdefcfbeaddbfaec", 0.15), "grp=ABABABABBAABBBBAAA"),
  NESTED_BATCH_REPLACES_SUBJECT(
      "--subject donor --batch plate",
      () -> effects(noise(36), 2, each("123456", 6), "abcdefghijkl".repeat(3)),
      "grp=" + each("ABABAB", 6),
      "donor=" + each("123456", 6),
      "plate=" + "abcdefghijkl".repeat(3)),
  PAIRED_TECHNICAL_REPLICATES(
      "--subject patient --batch lane",
      () -> effects(noise(16), 2, "ppqqrrss".repeat(2), "abcdefgh".repeat(2)),
      "grp=" + "AB".repeat(8),
      "patient=" + "ppqqrrss".repeat(2),
      "lane=" + each("xy", 8)),
  SUBJECT_IDS_REUSED(
      "--subject rep",
      () -> effects(noise(18), 2, each("abcdef", 3)),
      "grp=" + each("AB", 9),
      "rep=" + each("123123", 3)),
  TWO_BATCHES_JOINTLY_CONFOUNDED(
      "--batch kit,lane",
      () -> effects(noise(20), 1.5, "kkll".repeat(5), "xyyz".repeat(5)),
      "grp=" + "AB".repeat(10),
      "kit=" + "kkll".repeat(5),
      "lane=" + "xyyz".repeat(5)),
  BLANK_LABELS_HIDE_CONFOUNDING(
      "--batch lane", () -> effects(noise(8), 2, "xxxxyyyy"), "grp=AAAABBBB", "lane=x__xyy_y"),
  BLANK_LABELS_INVENT_CONFOUNDING(
      "--batch lane", () -> noise(16), "grp=" + "AB".repeat(8), "lane=" + "x_y_".repeat(4)),
  GROUPS_IN_TURN_WITHOUT_CONTRAST(
      "--order day", () -> noise(24), "grp=" + "C".repeat(10) + "AAABBB" + "C".repeat(8), "day=#"),
  ADJUSTED_SITE_GIVES_SWAPS(
      "--adjust site",
      () -> effects(noise(24), 4, "yxyxzz" + "xy".repeat(9)),
      "grp=" + "AB".repeat(12),
      "site=yxyxzz" + "xy".repeat(9)),
  ADVICE_CANNOT_BE_FOLLOWED(
      "--subject donor --batch plate",
      () -> effects(noise(36), 1.5, each("123456", 6), each("abcdefghijklmnopqr", 2)),
      "grp=" + each("ABABAB", 6),
      "donor=" + each("123456", 6),
      "plate=" + each("abcdefghijklmnopqr", 2)),
  /** Three donors leave no room for the drift. */
  ADVICE_NAMES_ABSENT_COLUMN(
      "--subject subj --order day",
      () -> drifting(noise(18), 0.5),
      "grp=" + "AAB".repeat(6),
      "subj=" + "pqr".repeat(6),
      "day=#");

  private static final int GENES = 400;

  private final String options;
  private final Supplier<double[][]> values;
  private final List<String> columns;

  /** Columns are as for {@link Data#sheet}, where _ is a blank cell and # counts the samples. */
  Case(String options, Supplier<double[][]> values, String... columns) {
    this.options = "--group grp " + options;
    this.values = values;
    this.columns = List.of(columns);
  }

  /** Its name among the shared cases, and in releases.tsv. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Writes the study, and gives the options that read it. */
  public List<Object> in(Path folder) {
    double[][] x = Data.mapped(values.get(), value -> Math.rint(value * 1e4) / 1e4);
    String sheet =
        Data.sheet(
                columns.stream()
                    .map(column -> column.replace("#", "#".repeat(x[0].length)))
                    .toArray(String[]::new))
            .replace("_", "")
            .replaceAll("(?m)^s(\\d+)(.*)#", "s$1$2$1");
    List<Object> all = new ArrayList<>(Data.files(folder, x, sheet));
    all.addAll(List.of(options.strip().split(" ", -1)));
    return all;
  }

  private static String each(String letters, int times) {
    return letters.replaceAll("(.)", "$1".repeat(times));
  }

  private static NormalizedGaussianSampler normal(long seed) {
    return ZigguratSampler.NormalizedGaussian.of(Data.random(seed));
  }

  private static double[][] noise(int samples) {
    NormalizedGaussianSampler normal = normal(samples);
    double[][] x = new double[GENES][samples];
    for (double[] row : x) {
      double mean = 8 + 2 * normal.sample();
      Arrays.setAll(row, j -> mean + normal.sample());
    }
    return x;
  }

  /** The samples of each letter share an effect of so many standard deviations. */
  private static double[][] effects(double[][] x, double size, String... labellings) {
    NormalizedGaussianSampler normal = normal(101);
    for (String letters : labellings) {
      for (double[] row : x) {
        Map<Character, Double> effects = new HashMap<>();
        Arrays.setAll(
            row,
            j -> row[j] + effects.computeIfAbsent(letters.charAt(j), c -> size * normal.sample()));
      }
    }
    return x;
  }

  private static double[][] along(double[][] x, IntToDoubleFunction pattern) {
    NormalizedGaussianSampler normal = normal(102);
    for (double[] row : x) {
      double loading = normal.sample();
      Arrays.setAll(row, j -> row[j] + loading * pattern.applyAsDouble(j));
    }
    return x;
  }

  private static double[][] drifting(double[][] x, double step) {
    return along(x, j -> step * (j - x[0].length / 2.0));
  }

  private static double[][] shared(double[][] x, int from, int to, double size) {
    return along(x, j -> j >= from && j < to ? size : 0);
  }

  /** Each letter is a measurement of one specimen: a of the first column, b of the second. */
  private static double[][] copied(double[][] x, String specimens, double noise) {
    NormalizedGaussianSampler normal = normal(103);
    return Arrays.stream(x)
        .map(
            row ->
                specimens
                    .chars()
                    .mapToDouble(c -> row[c - 'a'] + noise * normal.sample())
                    .toArray())
        .toArray(double[][]::new);
  }
}
