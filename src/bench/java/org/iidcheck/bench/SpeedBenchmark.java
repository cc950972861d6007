package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Measures time and memory, and prints the tables of docs/performance.md. */
public final class SpeedBenchmark {
  private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");
  private static final List<String> PAPER_ONLY = List.of("--simulations", "0", "--rotations", "0");

  private final Path root = Path.of("").toAbsolutePath();
  private final Path folder = root.resolve("target/bench/data");
  private final PrintStream out = new PrintStream(System.out, true, UTF_8);

  /** Arguments: any of numpy, gram, workflow and scale. Without any, the first two. */
  public static void main(String[] args) throws Exception {
    List<String> parts = args.length == 0 ? List.of("numpy", "gram") : List.of(args);
    SpeedBenchmark benchmark = new SpeedBenchmark();
    // The first start builds the jar and the class archive, which no figure should include.
    benchmark.iidcheck(500, 12, Map.of(), List.of());
    if (parts.contains("numpy")) {
      // The reference runs its replicates on both cores itself, and is fastest with one BLAS thread
      // each.
      benchmark.againstNumpy(20_426, 44, 7, Map.of("OPENBLAS_NUM_THREADS", "1"), List.of());
      benchmark.againstNumpy(20_426, 44, 3, Map.of(), List.of());
      benchmark.againstNumpy(60_000, 1000, 5, Map.of(), PAPER_ONLY);
    }
    if (parts.contains("gram")) {
      benchmark.gram();
    }
    if (parts.contains("workflow")) {
      benchmark.workflow();
    }
    if (parts.contains("repair")) {
      benchmark.repair();
    }
    if (parts.contains("scale")) {
      benchmark.scale();
    }
  }

  private Timed iidcheck(
      int genes, int samples, Map<String, String> environment, List<String> options)
      throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                root + "/bin/iidcheck",
                "run",
                "--timings",
                "--matrix",
                TestMatrix.in(folder, genes, samples).toString()));
    command.addAll(options);
    return Timed.once(folder, environment, command);
  }

  private void row(Object... cells) {
    out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? Words.fixed(number, 2)
                        : cell == null ? "" : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  private void header(String title, Object... cells) {
    out.println("\n### " + title + "\n");
    row(cells);
    out.println("|" + " --- |".repeat(cells.length));
  }

  private static String size(int genes, int samples) {
    return Words.count(genes) + " × " + Words.count(samples);
  }

  private void againstNumpy(
      int genes, int samples, int runs, Map<String, String> environment, List<String> options)
      throws Exception {
    List<String> reference =
        new ArrayList<>(
            List.of(
                PYTHON,
                "-B",
                root + "/src/bench/reference.py",
                "--matrix",
                TestMatrix.in(folder, genes, samples).toString()));
    reference.addAll(options.stream().limit(2).toList());
    List<Timed> theirs = new ArrayList<>();
    List<Timed> ours = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      TestMatrix.in(folder, genes, samples);
      theirs.add(Timed.once(folder, environment, reference));
      String expected = Files.readString(folder.resolve("stdout.txt"));
      ours.add(iidcheck(genes, samples, Map.of(), options));
      requireSame(expected, Files.readString(folder.resolve("results/results.json")));
    }
    Timed numpy = Timed.median(theirs);
    Timed java = Timed.median(ours);
    header(
        size(genes, samples)
            + (options.isEmpty() ? ", defaults" : ", `" + String.join(" ", options) + "`")
            + (environment.isEmpty() ? "" : ", NumPy with one BLAS thread per replicate"),
        "stage",
        "NumPy (s)",
        "iidcheck (s)",
        "ratio");
    java.stages()
        .forEach(
            (stage, seconds) -> {
              Double other = numpy.stages().get(stage);
              row(stage, other, seconds, other == null ? null : Words.fixed(other / seconds, 1));
            });
    row(
        "**whole process**, median of " + runs,
        numpy.seconds(),
        java.seconds(),
        "**" + Words.fixed(numpy.seconds() / java.seconds(), 1) + "**");
    row("fastest to slowest", range(theirs), range(ours), null);
    row("peak resident memory (GiB)", numpy.gibibytes(), java.gibibytes(), null);
  }

  private static String range(List<Timed> runs) {
    double[] seconds = runs.stream().mapToDouble(Timed::seconds).sorted().toArray();
    return Words.fixed(seconds[0], 2) + "–" + Words.fixed(seconds[seconds.length - 1], 2);
  }

  /** Speed counts only with the right answers. */
  private static void requireSame(String expected, String actual) throws IOException {
    for (String field :
        List.of(
            "c2",
            "m_eff",
            "eigenvalues/0",
            "eigenvalues/20",
            "v1/3",
            "tests/v1_block/statistic",
            "tests/trace_block/statistic",
            "pair_discoveries/theory")) {
      double want = number(expected, field);
      if (!(Math.abs(want - number(actual, field)) <= 1e-6 * Math.abs(want))) {
        throw new IllegalStateException(field + " differs from the reference");
      }
    }
  }

  private static double number(String json, String field) throws IOException {
    try (JsonParser parser =
        new FilteringParserDelegate(
            new JsonFactory().createParser(json),
            new JsonPointerBasedFilter("/scopes/0/" + field),
            TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
            false)) {
      parser.nextToken();
      return parser.getDoubleValue();
    }
  }

  private void gram() throws Exception {
    int genes = 20_000;
    int samples = 1000;
    double operations = 1e-9 * genes * samples * (samples + 1);
    GeneMatrix x = GeneMatrix.of(TestMatrix.draw(genes, samples, 1).toMatrix());
    header(
        "The Gram kernel at " + size(genes, samples),
        "threads",
        "iidcheck (GFLOP/s)",
        "OpenBLAS (GFLOP/s)",
        "the processor's peak (GFLOP/s)");
    for (int threads : new int[] {1, 2}) {
      double best = Double.POSITIVE_INFINITY;
      try (Workers workers = new Workers(threads, Progress.NONE)) {
        for (int run = 0; run < 8; run++) {
          long start = System.nanoTime();
          Gram.covariance(x, workers);
          best = Math.min(best, (System.nanoTime() - start) / 1e9);
        }
      }
      String script =
          "import numpy, sys, timeit; x = numpy.random.rand("
              + genes
              + ", "
              + samples
              + "); print('gram', min(timeit.repeat(lambda: x.T @ x, number=1, repeat=8)),"
              + " file=sys.stderr)";
      Timed blas =
          Timed.once(
              folder,
              Map.of("OPENBLAS_NUM_THREADS", Integer.toString(threads)),
              List.of(PYTHON, "-c", script));
      row(
          threads,
          Words.fixed(operations / best, 0),
          Words.fixed(operations / blas.stages().get("gram"), 0),
          Words.fixed(peak(threads), 0));
    }
  }

  private double peak(int threads) throws Exception {
    List<String> command =
        List.of(
            System.getProperty("java.home") + "/bin/java",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            SpeedBenchmark.class.getPackageName() + ".VectorPeak",
            Integer.toString(threads));
    return Timed.once(folder, Map.of(), command).stages().get("gflops");
  }

  private void workflow() throws Exception {
    header(
        "The workflow at " + size(20_426, 44), "run", "one worker (s)", "two workers (s)", "gain");
    Files.writeString(folder.resolve("empty.nf"), "workflow {}\n");
    String matrix = TestMatrix.in(folder, 20_426, 44).toString();
    row("Nextflow's start-up, an empty pipeline", null, nextflow(2, "empty.nf"), null);
    for (String simulations : List.of("200", "5000")) {
      String[] arguments = {
        root + "/workflows/main.nf",
        "--matrix",
        matrix,
        "--simulations",
        simulations,
        "--shard_size",
        simulations.equals("200") ? "100" : "1250"
      };
      double one = nextflow(1, arguments);
      double two = nextflow(2, arguments);
      row("workflow, " + simulations + " simulations", one, two, one / two);
    }
    double one =
        iidcheck(20_426, 44, Map.of(), List.of("--simulations", "5000", "--threads", "1"))
            .seconds();
    double two =
        iidcheck(20_426, 44, Map.of(), List.of("--simulations", "5000", "--threads", "2"))
            .seconds();
    row("`iidcheck run`, 5000 simulations", one, two, one / two);
  }

  /** The median of three leaves out the first start, which may fetch Nextflow. */
  private double nextflow(int workers, String... arguments) throws Exception {
    Files.writeString(
        folder.resolve("workers.config"),
        "executor.cpus = " + workers + "\nprocess.resourceLimits = [cpus: 1]\n");
    List<String> command =
        Stream.concat(
                Stream.of(root + "/bin/nextflow", "-c", "workers.config", "run"),
                Arrays.stream(arguments))
            .toList();
    List<Timed> runs = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      runs.add(Timed.once(folder, Map.of(), command));
    }
    return Timed.median(runs).seconds();
  }

  /** Two groups, so that the genes are tested. */
  private void repair() throws Exception {
    header(
        "The repair, in a 2 GiB heap",
        "genes × samples",
        "repair (s)",
        "samples (s)",
        "whole process (s)",
        "peak resident memory (GiB)");
    for (int[] size : new int[][] {{20_000, 200}, {850_000, 500}}) {
      Path sheet =
          Files.writeString(
              folder.resolve("groups.csv"),
              IntStream.rangeClosed(1, size[1])
                  .mapToObj(j -> "s" + j + "," + "ab".charAt(j % 2) + "\n")
                  .collect(Collectors.joining("", "sample,group\n", "")));
      Timed run =
          iidcheck(
              size[0],
              size[1],
              Map.of("IIDCHECK_JAVA_OPTS", "-Xmx2g"),
              List.of("--input", sheet.toString(), "--group", "group", "--simulations", "0"));
      row(
          size(size[0], size[1]),
          Words.fixed(run.stages().get("repair"), 1),
          Words.fixed(run.stages().get("samples"), 1),
          Words.fixed(run.seconds(), 1),
          run.gibibytes());
    }
  }

  private void scale() throws Exception {
    header(
        "Scale, one run each",
        "genes × samples",
        "options",
        "heap",
        "seconds",
        "peak resident memory (GiB)");
    scale(20_426, 44, "", List.of());
    scale(204_260, 44, "", List.of());
    scale(85_000, 500, "2g", List.of("--simulations", "0"));
    scale(850_000, 500, "2g", List.of("--simulations", "0"));
    scale(850_000, 500, "2g", List.of("--simulations", "1"));
    scale(60_000, 1000, "", List.of("--simulations", "0"));
    scale(20_000, 5000, "", List.of("--simulations", "0", "--rotations", "99"));
  }

  private void scale(int genes, int samples, String heap, List<String> options) throws Exception {
    Timed run =
        iidcheck(
            genes,
            samples,
            heap.isEmpty() ? Map.of() : Map.of("IIDCHECK_JAVA_OPTS", "-Xmx" + heap),
            options);
    row(
        size(genes, samples),
        options.isEmpty() ? "defaults" : "`" + String.join(" ", options) + "`",
        heap.isEmpty() ? "default" : heap,
        Words.fixed(run.seconds(), 1),
        run.gibibytes());
    System.err.println(run.stages());
  }
}
