package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Workers;

/**
 * Has other tools make gene lists for planted studies. R takes seconds to load sva, so each thread
 * starts a tool once for all the recipes.
 *
 * @param draw a recipe's study of this number
 */
record Peers<R>(List<R> recipes, BiFunction<R, Integer, Recipe.Planted> draw, Workers workers) {
  /** A tool's lists for one study, by name; none if it was not given that study. */
  interface Lists<R> {
    Map<String, RepairStudy.Score> of(R recipe, int index);
  }

  Lists<R> prototype(int studies) {
    return lists(List.of("/usr/bin/python3", "src/bench/repair.py"), studies);
  }

  /** limma, and for the first so many studies of each recipe sva, which is slow. */
  Lists<R> inR(int studies, int withSva) {
    return lists(List.of("Rscript", "src/bench/peers.R", "" + withSva * recipes.size()), studies);
  }

  /** limma-trend, voom and edgeR. */
  Lists<R> ofCounts(int studies) {
    return lists(List.of("Rscript", "src/bench/peers.R", "counts"), studies);
  }

  private Lists<R> lists(List<String> tool, int studies) {
    Map<Integer, Map<String, RepairStudy.Score>> scores = scores(tool, studies * recipes.size());
    return (recipe, index) ->
        recipes.contains(recipe)
            ? scores.getOrDefault(index * recipes.size() + recipes.indexOf(recipe), Map.of())
            : Map.of();
  }

  /** The recipes take turns, so the first studies of each have the lowest numbers. */
  private Map<Integer, Map<String, RepairStudy.Score>> scores(List<String> tool, int studies) {
    Map<Integer, Map<String, RepairStudy.Score>> scores = new ConcurrentHashMap<>();
    int shares = Math.min(studies, workers.threads());
    workers.forEach(
        shares,
        share -> {
          Path folder = temporaryFolder();
          Map<Integer, Integer> differing = new HashMap<>();
          for (int index = share; index < studies; index += shares) {
            Recipe.Planted planted =
                draw.apply(recipes.get(index % recipes.size()), index / recipes.size());
            write(planted, folder.resolve(index + ".bin"));
            differing.put(index, (int) Arrays.stream(planted.differs()).sum());
          }
          for (String line : run(tool, folder)) {
            String[] words = line.strip().split(" ", -1);
            int index = Integer.parseInt(words[0]);
            scores
                .computeIfAbsent(index, unused -> new HashMap<>())
                .put(
                    words[1],
                    new RepairStudy.Score(
                        Integer.parseInt(words[2]),
                        Integer.parseInt(words[3]),
                        differing.get(index)));
          }
          Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
          folder.toFile().delete();
        });
    return scores;
  }

  private static Path temporaryFolder() {
    try {
      return Files.createTempDirectory("repair");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * As doubles: the two sizes, each sample's group, whether each gene differs, and the values gene
   * by gene.
   */
  private static void write(Recipe.Planted planted, Path file) {
    Matrix x = planted.study().values().toMatrix();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (double[] part :
          List.of(
              new double[] {x.rows(), x.columns()},
              Indices.asDoubles(planted.study().design().groupCodes()),
              planted.differs(),
              x.values())) {
        for (double value : part) {
          out.writeDouble(value);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> run(List<String> command, Path folder) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of(folder.toString())).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    try {
      Process process = builder.start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed");
      }
      return printed.lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
