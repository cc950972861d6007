package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.Workers;

/** 8 plus Remark 6.8's block model at γ = 1.23, as TSV with four decimals. */
public final class TestMatrix {
  public static final double GAMMA = 1.23;

  /** A batch moves a gene by up to three times this. */
  private static final double BATCH = 0.25;

  /** What a file holds. */
  enum Kind {
    PLAIN,
    WITH_BATCH,
    /** With the batch, around means of 8 to 8,000 reads. Every second sample is 3 times as deep. */
    COUNTS
  }

  private TestMatrix() {}

  private static int batchOf(int sample) {
    return sample / 2 % 2;
  }

  /** A sheet with two groups, and two batches that cross them. */
  static Path sheet(Path folder, int samples) throws IOException {
    return Files.writeString(
        folder.resolve("samples.csv"),
        IntStream.range(0, samples)
            .mapToObj(j -> "s" + (j + 1) + "," + "ab".charAt(j % 2) + "," + batchOf(j) + "\n")
            .collect(Collectors.joining("", "sample,group,batch\n", "")));
  }

  /**
   * Writes the file unless it is there, and reads it through, so that no run waits for the disk.
   */
  static Path in(Path folder, int genes, int samples, Kind kind) throws IOException {
    Path file = folder.resolve(genes + "x" + samples + "-" + Records.word(kind) + ".tsv");
    if (!Files.exists(file)) {
      StagedFiles.write(file, path -> write(path, genes, samples, kind), () -> {});
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return file;
  }

  private static void write(Path path, int genes, int samples, Kind kind) throws IOException {
    double batch = kind == Kind.PLAIN ? 0 : BATCH;
    NormalizedGaussianSampler normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.BLOCK_MODEL.open(2));
    try (PrintStream out = new PrintStream(Files.newOutputStream(path), false, UTF_8)) {
      out.print("gene\t" + String.join("\t", Scenario.names("s", samples)) + "\n");
      draw(genes, samples, 1)
          .scan(
              Workers.SERIAL,
              (first, rows, values) -> {
                StringBuilder text = new StringBuilder();
                for (int at = 0; at < rows * samples; at++) {
                  double effect = batch * batchOf(at % samples) * ((first + at / samples) % 7 - 3);
                  text.append(at % samples == 0 ? "g" + (first + at / samples + 1) : "")
                      .append('\t');
                  if (kind == Kind.COUNTS) {
                    double mean =
                        Math.pow(2, 3 + (first + at / samples) % 11 + (values[at] + effect) / 4)
                            * (1 + 2 * (at % samples % 2));
                    text.append(Math.max(0, Math.round(mean + Math.sqrt(mean) * normal.sample())));
                  } else {
                    appendDecimal(8 + values[at] + effect, text);
                  }
                  text.append(at % samples == samples - 1 ? "\n" : "");
                }
                out.writeBytes(text.toString().getBytes(UTF_8));
              });
    }
  }

  private static void appendDecimal(double value, StringBuilder text) {
    long units = Math.round(value * 1e4);
    text.append(units < 0 ? "-" : "").append(Math.abs(units) / 10_000);
    int point = text.length();
    text.append(10_000 + Math.abs(units) % 10_000).setCharAt(point, '.');
  }

  /** Equation 6.10, to be read once, from first gene to last. */
  public static GeneMatrix draw(int genes, int samples, long seed) {
    NormalizedGaussianSampler normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.BLOCK_MODEL.open(seed));
    double[] shared = DoubleStream.generate(normal::sample).limit(5L * samples).toArray();
    return new GeneMatrix.View(
        genes,
        samples,
        (first, count, into, at) -> {
          for (int i = 0; i < count * samples; i++) {
            into[at + i] =
                GAMMA * shared[(first + i / samples) * 5 / genes * samples + i % samples]
                    + normal.sample();
          }
        });
  }
}
