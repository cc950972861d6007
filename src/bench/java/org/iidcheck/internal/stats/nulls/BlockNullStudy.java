package org.iidcheck.internal.stats.nulls;

import java.util.Arrays;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/** Measures how far the directly drawn block null lies from the paper's recipe. */
public final class BlockNullStudy {
  private static final int DRAWS = 2000;
  private static final int CALIBRATING = 400;

  private BlockNullStudy() {}

  static Replicates replicates(BlockModel model, int genes, ResidualSpace space, long seed) {
    return new Replicates(model, genes, space, k -> RandomStreams.BLOCK_MODEL.key(seed, k));
  }

  /**
   * The direct draws that have the same α as these full ones, with next to no Monte Carlo error.
   */
  static Replicates directLike(Replicates full, Workers workers) {
    double target = alpha(full, workers);
    double low = 0;
    double high = 4;
    while (high - low > 1e-3) {
      double gamma = (low + high) / 2;
      if (alpha(direct(gamma, full), workers) < target) {
        low = gamma;
      } else {
        high = gamma;
      }
    }
    return direct(low, full);
  }

  private static Replicates direct(double gamma, Replicates full) {
    return replicates(new BlockModel(5, gamma, 0), full.genes(), full.space(), 2);
  }

  private static double alpha(Replicates replicates, Workers workers) {
    return Arrays.stream(replicates.c2(CALIBRATING, workers))
        .map(c2 -> TotalCorrelation.alpha(c2, replicates.space().rank()))
        .average()
        .orElseThrow();
  }

  /** Prints a TSV of the direct mean less the full one, in standard deviations of the latter. */
  public static void main(String[] args) {
    System.out.println("genes\tsamples\tgamma\tshift");
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (int[] size : new int[][] {{6000, 21}, {1500, 130}, {200, 200}}) {
        for (double gamma : new double[] {1.23, 0.15, 0}) {
          Replicates full =
              replicates(new BlockModel(5, gamma), size[0], ResidualSpace.ofMean(size[1]), 1);
          Moments paper = Moments.of(full.eigenratios(DRAWS, () -> {}, workers));
          Moments direct =
              Moments.of(directLike(full, workers).eigenratios(DRAWS, () -> {}, workers));
          String shift = Words.fixed((direct.mean() - paper.mean()) / paper.deviation(), 2);
          System.out.println(size[0] + "\t" + size[1] + "\t" + gamma + "\t" + shift);
        }
      }
    }
  }
}
