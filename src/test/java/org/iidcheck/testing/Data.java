package org.iidcheck.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Designs;
import org.iidcheck.bench.Model;
import org.iidcheck.bench.Plan;
import org.iidcheck.bench.Scenario;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/** Small studies for tests, and files that hold them. */
public final class Data {
  /** The paper's blocks, of 2 to 10 neighbours. */
  public static final BlockCatalog CATALOG = new BlockCatalog(2, 10);

  private Data() {}

  /** Independent samples with correlated genes, to four decimals. */
  public static double[][] values(int genes, int samples, long seed) {
    double[] spreads = new double[samples];
    Arrays.fill(spreads, 1);
    double[][] x = Model.DECAYING.draw(genes, spreads, random(seed));
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> Math.round(row[j] * 1e4) / 1e4));
    return x;
  }

  public static UniformRandomProvider random(long seed) {
    return org.apache.commons.rng.simple.RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /**
   * Samples s1 onwards, each in the group that its letter names; no groups if all are one letter.
   */
  public static Study study(double[][] x, String groups) {
    List<String> labels = groups.chars().mapToObj(Character::toString).toList();
    Design design =
        Designs.of(
            Scenario.names("s", labels.size()),
            labels.stream().distinct().count() > 1 ? Factor.of("group", labels) : null,
            List.of());
    return Scenario.study(x, design, Transform.NONE);
  }

  public static Spectra spectra(double[][] x, String groups) {
    try (Study study = study(x, groups)) {
      return Spectra.standardizing(study, true, Workers.SERIAL);
    }
  }

  public static String tsv(double[][] x) {
    return tsv(x, Scenario.names("s", x[0].length));
  }

  public static String tsv(double[][] x, List<String> samples) {
    StringBuilder text = new StringBuilder("gene\t" + String.join("\t", samples) + "\n");
    for (int gene = 0; gene < x.length; gene++) {
      text.append("g").append(gene + 1);
      for (double value : x[gene]) {
        text.append('\t')
            .append(
                Double.isNaN(value)
                    ? "NA"
                    : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** A sheet for samples s1 onwards. Each column is given as "name=" and one letter per sample. */
  public static String sheet(String... columns) {
    StringBuilder text = new StringBuilder("sample");
    Arrays.stream(columns)
        .forEach(column -> text.append(',').append(column, 0, column.indexOf('=')));
    for (int sample = 1; sample < columns[0].length() - columns[0].indexOf('='); sample++) {
      text.append("\ns").append(sample);
      for (String column : columns) {
        text.append(',').append(column.charAt(column.indexOf('=') + sample));
      }
    }
    return text + "\n";
  }

  /** Writes a matrix and its sheet, and gives the options that read them. */
  public static List<Object> files(Path folder, double[][] x, String sheet) {
    return List.of(
        "--matrix", write(folder, "x.tsv", tsv(x)), "--input", write(folder, "s.csv", sheet));
  }

  public static Path write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(UTF_8));
  }

  public static Path write(Path folder, String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the samples of each letter a shared effect of so many gene standard deviations. */
  public static double[][] withEffect(double[][] x, String letters, double size) {
    Plan.plant(
        x, Factor.of("", letters.chars().mapToObj(Character::toString).toList()), size, random(77));
    return x;
  }

  public static double[][] mapped(double[][] x, DoubleUnaryOperator change) {
    return Arrays.stream(x)
        .map(row -> Arrays.stream(row).map(change).toArray())
        .toArray(double[][]::new);
  }
}
