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
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Workers;

/** Has other tools make gene lists for planted studies. */
final class Peers {
  static final List<String> PROTOTYPE = List.of("/usr/bin/python3", "src/bench/repair.py");

  private Peers() {}

  /** limma, and for the first so many studies sva, which is slow. */
  static List<String> inR(int withSva) {
    return List.of("Rscript", "src/bench/peers.R", "" + withSva);
  }

  /** For each of the first studies, the tool's lists by name. Each thread starts it once. */
  static Map<Integer, Map<String, RepairStudy.Score>> scores(
      List<String> tool, int studies, IntFunction<Recipe.Planted> draw, Workers workers) {
    Map<Integer, Map<String, RepairStudy.Score>> scores = new ConcurrentHashMap<>();
    int shares = Math.min(studies, workers.threads());
    workers.forEach(
        shares,
        share -> {
          Path folder = temporaryFolder();
          Map<Integer, Integer> differing = new HashMap<>();
          for (int index = share; index < studies; index += shares) {
            Recipe.Planted planted = draw.apply(index);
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
      return new String(builder.start().getInputStream().readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
