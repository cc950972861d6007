package org.iidcheck.bench;

import static org.iidcheck.bench.MarkdownTable.header;
import static org.iidcheck.bench.MarkdownTable.row;
import static org.iidcheck.bench.MarkdownTable.size;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** The Gram matrix and the eigenvectors, against OpenBLAS and LAPACK. */
record KernelBenchmark(Path folder, String python) {
  void eigenvectors() throws Exception {
    int samples = 3000;
    header(
        "Eigenvectors of " + Words.count(samples) + " samples",
        "iidcheck (s)",
        "LAPACK (s)",
        "ratio");
    Path covariance = folder.resolve("covariance.bin");
    Matrix x = TestMatrix.draw(4000, samples, 1).toMatrix();
    double[] ours = new double[3];
    double[] theirs = new double[ours.length];
    try (Workers workers = new Workers(2, Progress.NONE)) {
      Matrix gram = Gram.covariance(GeneMatrix.of(x), workers);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * gram.values().length);
      bytes.asDoubleBuffer().put(gram.values());
      Files.write(covariance, bytes.array());
      String script =
          "import numpy, sys, timeit; g = numpy.fromfile(sys.argv[1], '>f8').astype(float).reshape("
              + samples
              + ", -1); print('eigen', timeit.timeit(lambda: numpy.linalg.eigh(g), number=1),"
              + " file=sys.stderr)";
      for (int run = 0; run < ours.length; run++) {
        long start = System.nanoTime();
        Eigen.of(gram, workers);
        ours[run] = (System.nanoTime() - start) / 1e9;
        theirs[run] =
            Timed.once(folder, Map.of(), List.of(python, "-c", script, covariance.toString()))
                .stages()
                .get("eigen");
      }
    }
    row(Sorted.median(ours), Sorted.median(theirs), Sorted.median(ours) / Sorted.median(theirs));
  }

  void gram() throws Exception {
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
              List.of(python, "-c", script));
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
}
