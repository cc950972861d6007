package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Shard;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;

/**
 * Replicates {@code first} onwards of the eigenratio under both of the paper's nulls (Figure 5).
 */
public record EigenratioShard(
    @Stored("first") int first, @Stored("count") int count, @Stored("scopes") List<Draws> scopes)
    implements Shard {
  /** One scope's replicates. */
  public record Draws(@Stored("wishart") double[] wishart, @Stored("block") double[] block) {}

  public static EigenratioShard simulate(
      Spectra spectra, Calibration calibration, long seed, int first, int count, Workers workers) {
    List<Draws> scopes = new ArrayList<>();
    for (int i = 0; i < spectra.scopes().size(); i++) {
      Spectrum spectrum = spectra.scopes().get(i);
      double[] wishart = new double[count];
      Arrays.setAll(
          wishart,
          k ->
              WishartNull.eigenratio(
                  spectrum.rank(),
                  spectrum.effectiveGenes(),
                  RandomStreams.WISHART.open(seed, spectrum.scope().key(), first + k)));
      scopes.add(
          new Draws(
              wishart,
              blockDraws(spectrum, calibration.scopes().get(i), seed, first, count, workers)));
    }
    return new EigenratioShard(first, count, scopes);
  }

  private static double[] blockDraws(
      Spectrum spectrum, BlockModel model, long seed, int first, int count, Workers workers) {
    Scope scope = spectrum.scope();
    ResidualSpace space = scope.space().ofMeansAlone();
    Runnable tick =
        workers.ticker(
            "simulations" + (scope.group() == null ? "" : " of " + scope.group()), count);
    return new Replicates(
            model,
            spectrum.genes(),
            space,
            k -> RandomStreams.BLOCK_MODEL.key(seed, scope.key(), first + k))
        .eigenratios(count, tick, workers);
  }

  /** Joins shards that follow one another from replicate 0. */
  public static EigenratioShard join(List<EigenratioShard> shards, int scopeCount) {
    List<Draws> scopes = new ArrayList<>();
    for (int i = 0; i < scopeCount; i++) {
      int scope = i;
      scopes.add(
          new Draws(
              shards.stream()
                  .flatMapToDouble(shard -> Arrays.stream(shard.scopes.get(scope).wishart))
                  .toArray(),
              shards.stream()
                  .flatMapToDouble(shard -> Arrays.stream(shard.scopes.get(scope).block))
                  .toArray()));
    }
    return new EigenratioShard(0, shards.stream().mapToInt(EigenratioShard::count).sum(), scopes);
  }
}
