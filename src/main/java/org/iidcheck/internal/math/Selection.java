package org.iidcheck.internal.math;

import java.util.stream.IntStream;

/** Some genes and samples of another matrix. */
final class Selection implements GeneMatrix {
  private final GeneMatrix source;
  private final int[] genes;
  private final int[] samples;
  private final boolean adjoining;
  private final boolean allSamples;

  Selection(GeneMatrix source, int[] genes, int[] samples) {
    this.source = source;
    this.genes = genes;
    this.samples = samples;
    this.adjoining =
        samples.length > 0
            && IntStream.range(1, samples.length).allMatch(j -> samples[j] == samples[0] + j);
    this.allSamples = adjoining && samples.length == source.samples();
  }

  @Override
  public int genes() {
    return genes.length;
  }

  @Override
  public int samples() {
    return samples.length;
  }

  @Override
  public void read(int firstGene, int count, double[] into, int at) {
    int width = source.samples();
    int longestRun = allSamples ? count : Math.min(count, Math.max(1, 4096 / width));
    double[] wide = new double[allSamples ? 0 : longestRun * width];
    for (int done = 0; done < count; ) {
      // Neighbouring genes come in one read, since the source may be a file.
      int first = genes[firstGene + done];
      int run = 1;
      while (run < Math.min(longestRun, count - done)
          && genes[firstGene + done + run] == first + run) {
        run++;
      }
      int to = at + done * samples.length;
      if (allSamples) {
        source.read(first, run, into, to);
      } else {
        source.read(first, run, wide, 0);
        for (int row = 0; row < run; row++) {
          gather(wide, row * width, into, to + row * samples.length);
        }
      }
      done += run;
    }
  }

  private void gather(double[] wide, int from, double[] into, int to) {
    if (adjoining) {
      System.arraycopy(wide, from + samples[0], into, to, samples.length);
    } else {
      for (int j = 0; j < samples.length; j++) {
        into[to + j] = wide[from + samples[j]];
      }
    }
  }
}
