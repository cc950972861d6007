package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * For each scope, the block model whose standardized studies have the observed α (Remark 6.8).
 *
 * @param recipe null in a file of format 1, which means the full one
 */
public record Calibration(
    @Stored("scopes") List<BlockModel> scopes, @Stored("recipe") @Nullable BlockNull recipe) {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_BLOCKS = 5;
  private static final double LARGEST_GAMMA = 8;

  public static Calibration of(Spectra spectra, BlockNull recipe, long seed, Workers workers) {
    List<BlockModel> models = new ArrayList<>();
    for (Spectrum spectrum : spectra.scopes()) {
      long key = RandomStreams.CALIBRATION.key(seed, spectrum.scope().key());
      ResidualSpace space = spectrum.scope().space().ofMeansAlone();
      models.add(fit(spectrum.genes(), space, spectrum.alpha(), recipe, key, workers));
    }
    return new Calibration(models, recipe);
  }

  public static BlockModel fit(
      int genes, ResidualSpace space, double alpha, BlockNull recipe, long key, Workers workers) {
    Integer simulated = recipe.simulatedGenes(genes, space, alpha);
    boolean direct = new BlockModel(MOST_BLOCKS, 0, simulated).direct();
    int rows = direct ? genes : Math.min(genes, MOST_ROWS);
    // Uncorrelated rows alone give α² = 1/rows, and there may be fewer of them here.
    double target = Math.sqrt(Math.max(0, alpha * alpha - 1.0 / genes + 1.0 / rows));
    Predicate<BlockModel> tooWeak = model -> meanAlpha(model, rows, space, key, workers) < target;
    int blocks = MOST_BLOCKS;
    while (blocks > 2 && tooWeak.test(new BlockModel(blocks, LARGEST_GAMMA, simulated))) {
      blocks--;
    }
    double low = 0;
    double high = LARGEST_GAMMA;
    // In a large study even a small γ shows.
    for (int step = 0; step < (direct ? 14 : 11); step++) {
      double gamma = (low + high) / 2;
      if (tooWeak.test(new BlockModel(blocks, gamma, simulated))) {
        low = gamma;
      } else {
        high = gamma;
      }
    }
    return new BlockModel(blocks, (low + high) / 2, simulated);
  }

  /** The same draws serve every γ, which makes this smooth in γ. */
  private static double meanAlpha(
      BlockModel model, int rows, ResidualSpace space, long key, Workers workers) {
    // α varies more between studies the fewer their samples. Direct draws are cheap.
    int studies =
        model.direct()
            ? Math.max(32, Math.min(200, 20_000 / space.samples()))
            : Math.max(2, Math.min(64, 500 / space.samples()));
    double[] alphas =
        new Replicates(model, rows, space, study -> RandomStreams.CALIBRATION.key(key, study))
            .c2(studies, workers);
    Arrays.setAll(alphas, study -> TotalCorrelation.alpha(alphas[study], space.rank()));
    return Moments.of(alphas).mean();
  }
}
