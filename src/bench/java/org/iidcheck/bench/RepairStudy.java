package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.results.Summarizer;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Repair;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;

/**
 * Measures the false discovery rate and the power of the gene lists, beside limma, sva and the
 * NumPy prototype.
 */
public final class RepairStudy {
  private static final double RATE = 0.1;

  /** One method's list for one study. */
  public record Score(int falseFound, int trueFound, int differing) {
    static Score of(double[] q, double[] differs) {
      double[] found = Indices.pick(differs, Indices.where(q.length, gene -> q[gene] <= RATE));
      int right = (int) Arrays.stream(found).sum();
      return new Score(found.length - right, right, (int) Arrays.stream(differs).sum());
    }

    public double falseShare() {
      return (double) falseFound / Math.max(1, falseFound + trueFound);
    }

    public double power() {
      return (double) trueFound / differing;
    }
  }

  private RepairStudy() {}

  /** The same index always gives the same study. */
  public static Recipe.Planted draw(RealStudy real, int samples, Recipe recipe, int index) {
    return recipe.draw(
        real,
        samples,
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + samples + recipe).hashCode()) + index));
  }

  /**
   * Our lists, by name. Where none is recommended, "recommended" is empty and "recommended, if any"
   * is absent. "repaired, found" exists only if a term was added.
   */
  public static Map<String, Score> ours(Recipe.Planted planted, int seed) {
    Evidence evidence = Scenario.evidence(planted.study(), seed, 499, 0, 0, true);
    Repair repair = evidence.get(Repair.class);
    GeneLists lists = repair.lists();
    Map<String, Score> scores = new HashMap<>();
    Score empty = Score.of(new double[0], planted.differs());
    scores.put("repaired", lists == null ? empty : Score.of(lists.q(), planted.differs()));
    if (lists != null && lists.robust() != null) {
      scores.put("robust", Score.of(lists.robust().q(), planted.differs()));
    }
    if (repair.remedy().added() != null) {
      scores.put("repaired, found", scores.get("repaired"));
    }
    Score used = scores.get(Records.word(Summarizer.summarize(evidence).repair().use()));
    scores.put("recommended", used == null ? empty : used);
    if (used != null) {
      scores.put("recommended, if any", used);
    }
    return scores;
  }

  /**
   * Arguments: the studies in a cell; how many of them the prototype gets, and how many limma and
   * sva get; then real studies as {@link RealStudy#read} takes them. Prints a TSV.
   */
  public static void main(String[] args) throws IOException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int[] counts = Arrays.stream(args).limit(3).mapToInt(Integer::parseInt).toArray();
    out.println("data\tsamples\tstudy\tmethod\tstudies\tfdr\tfdr_se\tpower");
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (RealStudy real : Arrays.stream(args).skip(3).map(RealStudy::read).toList()) {
        for (int samples : new int[] {6, 12, 40}) {
          Stream.of(Recipe.values())
              .filter(recipe -> recipe.suits(real, samples))
              .forEach(
                  recipe ->
                      cell(real, samples, recipe, counts, workers)
                          .forEach(
                              (method, scores) -> {
                                Moments wrong =
                                    Moments.of(
                                        scores.stream().mapToDouble(Score::falseShare).toArray());
                                out.println(
                                    String.join(
                                        "\t",
                                        real.name(),
                                        "" + samples,
                                        recipe.label(),
                                        method,
                                        "" + scores.size(),
                                        Words.fixed(wrong.mean(), 3),
                                        Words.fixed(
                                            wrong.deviation() / Math.sqrt(scores.size() - 1.0), 3),
                                        Words.fixed(
                                            Moments.of(
                                                    scores.stream()
                                                        .mapToDouble(Score::power)
                                                        .toArray())
                                                .mean(),
                                            3)));
                              }));
        }
      }
    }
  }

  private static Map<String, List<Score>> cell(
      RealStudy real, int samples, Recipe recipe, int[] counts, Workers workers) {
    List<List<String>> peers =
        List.of(
            List.of("/usr/bin/python3", "src/bench/repair.py"),
            List.of("Rscript", "src/bench/peers.R"));
    List<Path> folders = peers.stream().map(unused -> temporaryFolder()).toList();
    List<Map<String, Score>> studies = new ArrayList<>(Collections.nCopies(counts[0], null));
    workers.forEach(
        counts[0],
        index -> {
          Recipe.Planted planted = draw(real, samples, recipe, index);
          IntStream.range(0, peers.size())
              .filter(peer -> index < counts[peer + 1])
              .forEach(peer -> write(planted, folders.get(peer).resolve(index + ".bin")));
          studies.set(index, Collections.synchronizedMap(ours(planted, index)));
        });
    workers.forEach(
        peers.size(),
        peer -> {
          for (String line :
              counts[peer + 1] == 0 ? List.<String>of() : run(peers.get(peer), folders.get(peer))) {
            String[] words = line.strip().split(" ", -1);
            Map<String, Score> study = studies.get(Integer.parseInt(words[0]));
            study.put(
                words[1],
                new Score(
                    Integer.parseInt(words[2]),
                    Integer.parseInt(words[3]),
                    study.get("repaired").differing()));
          }
          Arrays.stream(folders.get(peer).toFile().listFiles()).forEach(File::delete);
          folders.get(peer).toFile().delete();
        });
    Map<String, List<Score>> byMethod = new TreeMap<>();
    studies.forEach(
        study ->
            study.forEach(
                (method, score) ->
                    byMethod.computeIfAbsent(method, unused -> new ArrayList<>()).add(score)));
    return byMethod;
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
