package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.TotalCorrelation;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/** For each scope, the block model whose standardized studies have the observed α (Remark 6.8). */
public record Calibration(
    @Stored("scopes") List<BlockModel> scopes, @Stored("recipe") BlockNull recipe) {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_BLOCKS = 5;
  private static final int FEWEST_BLOCKS = 2;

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
    for (int blocks = MOST_BLOCKS; ; blocks--) {
      int count = blocks;
      DoubleUnaryOperator alphaAt =
          gamma -> meanAlpha(new BlockModel(count, gamma, simulated), rows, space, key, workers);
      double most = alphaAt.applyAsDouble(GammaSearch.LARGEST);
      if (most >= target || blocks == FEWEST_BLOCKS) {
        // In a large study even a small γ shows, so it gets finer steps.
        GammaSearch search = new GammaSearch(direct ? 1 << 14 : 1 << 11, alphaAt);
        return new BlockModel(blocks, search.find(target, Math.sqrt(1.0 / rows), most), simulated);
      }
    }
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
