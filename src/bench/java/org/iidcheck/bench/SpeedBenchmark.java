package org.iidcheck.bench;

import static org.iidcheck.bench.MarkdownTable.header;
import static org.iidcheck.bench.MarkdownTable.row;
import static org.iidcheck.bench.MarkdownTable.size;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.bench.TestMatrix.Kind;
import org.iidcheck.internal.util.Words;

/** Measures time and memory, and prints the tables of results/speed.md. */
public final class SpeedBenchmark {
  private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");
  private static final Map<String, String> TWO_GIB = Map.of("IIDCHECK_JAVA_OPTS", "-Xmx2g");

  private final Path root = Path.of("").toAbsolutePath();
  private final Path folder = root.resolve("target/bench/data");

  /** One timed run of a program. */
  private interface Contender {
    Timed run() throws Exception;
  }

  /**
   * Arguments: any of small, large, sva, kernels, workflow, scale and cells. Without any, the first
   * two.
   */
  public static void main(String[] args) throws Exception {
    SpeedBenchmark benchmark = new SpeedBenchmark();
    // The first start builds the jar and the class archive, which no figure should include.
    benchmark.iidcheck(500, 12, Map.of());
    for (String part : args.length == 0 ? new String[] {"small", "large"} : args) {
      switch (part) {
        case "small" -> benchmark.small();
        case "large" -> {
          benchmark.large(60_000, 1000);
          benchmark.large(20_000, 3000);
        }
        case "sva" -> benchmark.sva();
        case "kernels" -> {
          KernelBenchmark kernels = new KernelBenchmark(benchmark.folder, PYTHON);
          kernels.eigenvectors();
          kernels.gram();
        }
        case "workflow" -> benchmark.workflow();
        case "scale" -> benchmark.scale();
        case "cells" -> benchmark.cells();
        default -> throw new IllegalArgumentException("There is no part called " + part);
      }
    }
  }

  private String matrix(int genes, int samples, Kind kind) throws IOException {
    return TestMatrix.in(folder, genes, samples, kind).toString();
  }

  private Timed time(Map<String, String> environment, List<String> command, String... more)
      throws Exception {
    return Timed.once(
        folder, environment, Stream.concat(command.stream(), Stream.of(more)).toList());
  }

  private Timed iidcheck(int genes, int samples, Map<String, String> environment, String... options)
      throws Exception {
    return time(environment, run(matrix(genes, samples, Kind.PLAIN)), options);
  }

  private List<String> run(String matrix) {
    return List.of(root + "/bin/iidcheck", "run", "--timings", "--matrix", matrix);
  }

  /** Two groups, and a batch that the repair must add and then test without. */
  private Timed repaired(int genes, int samples, Kind kind, Map<String, String> environment)
      throws Exception {
    String sheet = TestMatrix.sheet(folder, samples).toString();
    Timed run =
        time(
            environment,
            run(matrix(genes, samples, kind)),
            "--input",
            sheet,
            "--group=group",
            "--batch=batch");
    if (!Files.readString(folder.resolve("results/covariates.tsv")).startsWith("sample\tbatch")) {
      throw new IllegalStateException("The batch was not repaired");
    }
    return run;
  }

  /**
   * NumPy at each thread setting; the same matrix at our defaults, whose results must be NumPy's;
   * and the run that users make, also on counts.
   */
  private Map<String, Contender> besideNumpy(int genes, int samples, String... options) {
    Map<String, Contender> contenders = new LinkedHashMap<>();
    for (String threads : List.of("1", "2")) {
      contenders.put(
          "NumPy, OPENBLAS_NUM_THREADS=" + threads,
          () ->
              time(
                  Map.of("OPENBLAS_NUM_THREADS", threads),
                  List.of(
                      PYTHON,
                      "-B",
                      root + "/src/bench/reference.py",
                      "--matrix",
                      matrix(genes, samples, Kind.PLAIN)),
                  options));
    }
    contenders.put(
        "iidcheck, no design",
        () -> {
          String expected = Files.readString(folder.resolve("stdout.txt"));
          Timed run = iidcheck(genes, samples, Map.of());
          requireSame(expected, Files.readString(folder.resolve("results/results.json")));
          return run;
        });
    contenders.put(
        "iidcheck, two groups and a batch",
        () -> repaired(genes, samples, Kind.WITH_BATCH, Map.of()));
    contenders.put(
        "iidcheck, the same as counts", () -> repaired(genes, samples, Kind.COUNTS, Map.of()));
    return contenders;
  }

  /** Runs them in turn, so that a change in the machine's load meets all alike. */
  private static void race(String title, int runs, Map<String, Contender> contenders)
      throws Exception {
    Map<String, List<Timed>> times = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      for (Map.Entry<String, Contender> contender : contenders.entrySet()) {
        times
            .computeIfAbsent(contender.getKey(), unused -> new ArrayList<>())
            .add(contender.getValue().run());
      }
    }
    double fastest =
        times.entrySet().stream()
            .filter(own -> own.getKey().startsWith("NumPy"))
            .mapToDouble(own -> Timed.median(own.getValue()).seconds())
            .min()
            .orElse(Double.NaN);
    header(
        title + ", " + Words.count(runs, "run"),
        "program",
        "median (s)",
        "NumPy's fastest over it",
        "range (s)",
        "peak memory (GiB)",
        "stages (s)");
    times.forEach(
        (name, own) -> {
          Timed median = Timed.median(own);
          DoubleSummaryStatistics range =
              own.stream().mapToDouble(Timed::seconds).summaryStatistics();
          row(
              name,
              median.seconds(),
              Words.fixed(fastest / median.seconds(), 2),
              Words.fixed(range.getMin(), 2) + "–" + Words.fixed(range.getMax(), 2),
              own.stream().mapToDouble(Timed::gibibytes).max().orElseThrow(),
              median.stages().entrySet().stream()
                  .map(stage -> stage.getKey() + " " + Words.fixed(stage.getValue(), 2))
                  .collect(Collectors.joining(", ")));
        });
  }

  private void small() throws Exception {
    Map<String, Contender> contenders = besideNumpy(20_426, 44);
    contenders.put(
        "iidcheck, no design, all 200 simulations",
        () -> iidcheck(20_426, 44, Map.of(), "--simulations=200"));
    race(size(20_426, 44), 5, contenders);
  }

  private void large(int genes, int samples) throws Exception {
    Map<String, Contender> contenders = besideNumpy(genes, samples, "--simulations=0");
    race(size(genes, samples) + ", NumPy without simulations", 3, contenders);
  }

  private void sva() throws Exception {
    int samples = 44;
    String matrix = matrix(20_426, samples, Kind.WITH_BATCH);
    Map<String, Contender> contenders = new LinkedHashMap<>();
    contenders.put("iidcheck", () -> repaired(20_426, samples, Kind.WITH_BATCH, Map.of()));
    for (String threads : List.of("1", "2")) {
      contenders.put(
          "sva and limma, OPENBLAS_NUM_THREADS=" + threads,
          () ->
              time(
                  Map.of("OPENBLAS_NUM_THREADS", threads),
                  List.of("Rscript", root + "/src/bench/sva.R", matrix, "samples.csv")));
    }
    race(size(20_426, samples) + " with two groups and a batch", 1, contenders);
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

  /** The median leaves out the first start, which may fetch Nextflow. */
  private void workflow() throws Exception {
    Files.writeString(folder.resolve("empty.nf"), "workflow {}\n");
    List<String> nextflow = List.of(root + "/bin/nextflow", "run");
    Map<String, Contender> contenders = new LinkedHashMap<>();
    contenders.put("an empty pipeline", () -> time(Map.of(), nextflow, "empty.nf"));
    contenders.put(
        "the workflow",
        () ->
            time(
                Map.of(),
                nextflow,
                root + "/workflows/main.nf",
                "--matrix",
                matrix(20_426, 44, Kind.PLAIN)));
    race("Nextflow at " + size(20_426, 44), 3, contenders);
  }

  private void scale() throws Exception {
    Map<String, Contender> contenders = new LinkedHashMap<>();
    for (int[] size : new int[][] {{20_426, 44}, {204_260, 44}, {85_000, 500}, {850_000, 500}}) {
      contenders.put(size(size[0], size[1]), () -> iidcheck(size[0], size[1], TWO_GIB));
    }
    contenders.put(
        size(850_000, 500) + ", two groups and a batch",
        () -> repaired(850_000, 500, Kind.WITH_BATCH, TWO_GIB));
    race("In a 2 GiB heap", 1, contenders);
  }

  private void cells() throws Exception {
    List<String> script = List.of(PYTHON, "-B", root + "/src/bench/cells.py");
    for (String atlas : List.of("250000 none", "500000 none", "1000000 none", "1000000 gzip")) {
      String[] kind = atlas.split(" ", -1);
      Path file = folder.resolve("cells-" + kind[0] + "-" + kind[1] + ".h5ad");
      if (!Files.exists(file)) {
        time(Map.of(), script, "write", kind[0], kind[1], "partial.h5ad");
        Files.move(folder.resolve("partial.h5ad"), file);
      }
      String[] options = {
        "--timings",
        "--matrix=" + file,
        "--aggregate=sample",
        "--split=cell_type",
        "--group=condition"
      };
      Map<String, Contender> contenders = new LinkedHashMap<>();
      contenders.put("anndata and SciPy", () -> time(Map.of(), script, "sum", file.toString()));
      for (int threads : new int[] {1, 2}) {
        contenders.put(
            "iidcheck aggregate, " + Words.count(threads, "thread"),
            () ->
                time(
                    TWO_GIB,
                    List.of(
                        root + "/bin/iidcheck",
                        "aggregate",
                        "--out=sums.h5",
                        "--threads=" + threads),
                    options));
      }
      if (atlas.equals("1000000 none")) {
        contenders.put(
            "iidcheck run, all ten types",
            () -> time(TWO_GIB, List.of(root + "/bin/iidcheck", "run", "--outdir=types"), options));
      }
      race(
          Words.count(Long.parseLong(kind[0]), "cell") + ", compression " + kind[1], 3, contenders);
      time(Map.of(), script, "check", file.toString(), "sums.h5");
    }
  }
}
