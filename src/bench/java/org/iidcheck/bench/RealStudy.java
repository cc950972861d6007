package org.iidcheck.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;

/**
 * The prepared values of real samples that belong to one group, from which studies are drawn.
 *
 * @param counts of the same genes, if the study has counts; else null
 */
public record RealStudy(String name, double[][] values, double[][] counts) {
  /** The example study's cancers. */
  public static RealStudy example() {
    return read(
        "test-profiles/bladder/bladder.tsv.gz:test-profiles/bladder/bladder.samples.csv:Cancer");
  }

  /**
   * From MATRIX, or from MATRIX:SHEET:LEVEL for the samples that have this level in the column
   * "group". LEVEL may also be COLUMN=LEVEL.
   */
  public static RealStudy read(String argument) {
    String[] parts = argument.split(":", -1);
    Map<Option<?>, String> options = new HashMap<>(Map.of(OptionCatalog.MATRIX, parts[0]));
    String[] level =
        (parts.length == 1 ? "=" : parts[2].contains("=") ? parts[2] : "group=" + parts[2])
            .split("=", -1);
    if (parts.length > 1) {
      options.putAll(Map.of(OptionCatalog.INPUT, parts[1], OptionCatalog.GROUP, level[0]));
    }
    try (Study study = ImportStep.load(new GivenOptions(options), null, Workers.SERIAL)) {
      Factor groups = study.design().groupTerm();
      int[] samples = groups.members(parts.length == 1 ? 0 : groups.levels().indexOf(level[1]));
      options.put(OptionCatalog.TRANSFORM, "none");
      try (Study raw =
          study.origin().counts()
              ? ImportStep.load(new GivenOptions(options), null, Workers.SERIAL)
              : null) {
        return new RealStudy(
            nameOf(argument),
            rows(study, study, samples),
            raw == null ? null : rows(raw, study, samples));
      }
    }
  }

  static String nameOf(String argument) {
    Path matrix = Path.of(argument.split(":", -1)[0]).toAbsolutePath();
    return (matrix.endsWith(KnownStudy.MATRIX) ? matrix.getParent() : matrix)
        .getFileName()
        .toString()
        .replaceFirst("\\..*", "");
  }

  private static double[][] rows(Study from, Study kept, int[] samples) {
    Set<String> ids = new HashSet<>(kept.geneIds());
    Matrix x =
        from.values()
            .select(
                Indices.where(
                    from.values().genes(), gene -> ids.contains(from.geneIds().get(gene))),
                samples)
            .toMatrix();
    return IntStream.range(0, x.rows()).mapToObj(x::row).toArray(double[][]::new);
  }

  /** The counts in place of the prepared values. */
  public RealStudy raw() {
    return new RealStudy(name, counts, null);
  }

  public int samples() {
    return values[0].length;
  }

  /** Some of the genes and samples, at random. */
  public double[][] draw(int genes, int samples, UniformRandomProvider random) {
    int[] rows = Indices.upTo(values.length);
    int[] columns = Indices.upTo(samples());
    ArraySampler.shuffle(random, rows);
    ArraySampler.shuffle(random, columns);
    int[] kept = Arrays.copyOf(columns, samples);
    return Arrays.stream(rows)
        .limit(genes)
        .mapToObj(gene -> Indices.pick(values[gene], kept))
        .toArray(double[][]::new);
  }
}
