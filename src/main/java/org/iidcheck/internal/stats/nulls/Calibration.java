package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/** For each scope, the block model whose standardized studies have the observed α (Remark 6.8). */
public record Calibration(@Stored("scopes") List<BlockModel> scopes) {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_BLOCKS = 5;
  private static final double LARGEST_GAMMA = 8;

  public static Calibration of(Spectra spectra, long seed, Workers workers) {
    List<BlockModel> models = new ArrayList<>();
    for (Spectrum spectrum : spectra.scopes()) {
      long key = RandomStreams.CALIBRATION.key(seed, spectrum.scope().key());
      models.add(
          fit(
              spectrum.genes(),
              spectrum.scope().space().ofMeansAlone(),
              spectrum.alpha(),
              key,
              workers));
    }
    return new Calibration(models);
  }

  public static BlockModel fit(
      int genes, ResidualSpace space, double alpha, long key, Workers workers) {
    int rows = Math.min(genes, MOST_ROWS);
    // Uncorrelated rows alone give α² = 1/rows, and there are fewer of them here.
    double target = Math.sqrt(Math.max(0, alpha * alpha - 1.0 / genes + 1.0 / rows));
    int blocks = MOST_BLOCKS;
    while (blocks > 2
        && meanAlpha(new BlockModel(blocks, LARGEST_GAMMA), rows, space, key, workers) < target) {
      blocks--;
    }
    double low = 0;
    double high = LARGEST_GAMMA;
    for (int step = 0; step < 11; step++) {
      double gamma = (low + high) / 2;
      if (meanAlpha(new BlockModel(blocks, gamma), rows, space, key, workers) < target) {
        low = gamma;
      } else {
        high = gamma;
      }
    }
    return new BlockModel(blocks, (low + high) / 2);
  }

  /** The same draws serve every γ, which makes this smooth in γ. */
  private static double meanAlpha(
      BlockModel model, int rows, ResidualSpace space, long key, Workers workers) {
    // α varies more between studies the fewer their samples.
    double[] alphas = new double[Math.max(2, Math.min(64, 500 / space.samples()))];
    workers.forEachWithin(
        Simulator.bytes(space.samples()),
        alphas.length,
        () -> {
          Simulator simulator = new Simulator(rows, space);
          return study ->
              alphas[study] =
                  TotalCorrelation.alpha(
                      TotalCorrelation.c2(
                          simulator.covariance(model, RandomStreams.CALIBRATION.key(key, study))),
                      space.rank());
        });
    return Moments.of(alphas).mean();
  }
}
