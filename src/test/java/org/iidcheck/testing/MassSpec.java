package org.iidcheck.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.Moments;

/**
 * A small run of logged values: two batches of 31 injections, of which every fifth, from the first
 * to the last, is a pool. The samples' groups alternate in pairs.
 */
public record MassSpec(double[][] x, List<Map<String, String>> rows) {
  public static final int LENGTH = 31;
  public static final int POOLS = 14;
  public static final List<String> OPTIONS =
      List.of(
          "--group",
          "group",
          "--batch",
          "batch",
          "--order",
          "batch,injection",
          "--pools",
          "type=QC");

  /** Without any drift. The samples' noise is about 1, and the pools' 0.05. */
  public static MassSpec sound(long seed) {
    double[][] x = Data.values(120, 2 * LENGTH, seed);
    Arrays.setAll(x, gene -> Moments.unit(x[gene]));
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(Data.random(-seed));
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 0; i < 2 * LENGTH; i++) {
      boolean pool = i % LENGTH % 5 == 0;
      Map<String, String> row = new LinkedHashMap<>();
      row.put("sample", "s" + (i + 1));
      row.put("type", pool ? "QC" : "sample");
      row.put("batch", i < LENGTH ? "early" : "late");
      row.put("injection", "" + (i % LENGTH + 1));
      row.put("group", pool ? "" : (i % LENGTH % 5 <= 2) == (i % LENGTH / 5 % 2 == 0) ? "a" : "b");
      rows.add(row);
      for (double[] gene : x) {
        gene[i] = 10 + (pool ? 0.05 * normal.sample() : gene[i] * Math.sqrt(gene.length));
      }
    }
    return new MassSpec(x, rows);
  }

  /** Gives each gene its own multiple of a shape, which runs from -1 to 1, in each batch. */
  public MassSpec drifting(DoubleUnaryOperator shape, double size) {
    NormalizedGaussianSampler normal =
        ZigguratSampler.NormalizedGaussian.of(Data.random(Double.doubleToLongBits(x[0][3])));
    for (double[] gene : x) {
      double[] loadings = {size * normal.sample(), size * normal.sample()};
      Arrays.setAll(
          gene, i -> gene[i] + loadings[i / LENGTH] * shape.applyAsDouble(i % LENGTH / 15.0 - 1));
    }
    return this;
  }

  /** Sets a column, from each injection's index and its row so far. */
  public MassSpec with(String column, BiFunction<Integer, Map<String, String>, String> cell) {
    IntStream.range(0, rows.size())
        .forEach(i -> rows.get(i).put(column, cell.apply(i, rows.get(i))));
    return this;
  }

  public List<Object> files(Path folder) {
    return Data.files(
        folder,
        x,
        Stream.concat(Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
            .map(
                cells ->
                    cells.stream()
                        .map(cell -> '"' + cell + '"')
                        .collect(Collectors.joining(",", "", "\n")))
            .collect(Collectors.joining()));
  }

  /** Runs it in a folder, with few draws. */
  public JsonNode run(Path folder, Object... options) {
    return Cli.run(
        folder,
        Stream.concat(
                Stream.of(
                    files(folder),
                    "--permutations",
                    "999",
                    "--rotations",
                    "0",
                    "--simulations",
                    "0"),
                Arrays.stream(options))
            .toArray());
  }
}
