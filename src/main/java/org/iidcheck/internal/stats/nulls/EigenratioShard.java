package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.Shard;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.util.Lists;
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

  /**
   * With this many draws as large as the observed one, a p-value from 200 cannot fall below 0.1.
   */
  private static final int ENOUGH = 20;

  /** A histogram needs this many. */
  private static final int FEWEST = 40;

  /** With {@code stops}, what {@link #untilSettled} leaves of them, without drawing the others. */
  public static EigenratioShard simulate(
      Spectra spectra,
      Calibration calibration,
      long seed,
      int first,
      int count,
      boolean stops,
      Workers workers) {
    List<Draws> scopes = new ArrayList<>();
    for (int i = 0; i < spectra.scopes().size(); i++) {
      Spectrum spectrum = spectra.scopes().get(i);
      BlockModel model = calibration.scopes().get(i);
      double[] draws = new double[0];
      while (draws.length < count && (!stops || needed(draws, spectrum) > draws.length)) {
        int least =
            stops ? Math.max(needed(draws, spectrum) - draws.length, workers.threads()) : count;
        int some = Math.min(count - draws.length, least);
        double[] more = blockDraws(spectrum, model, seed, first + draws.length, some, workers);
        draws = DoubleStream.concat(Arrays.stream(draws), Arrays.stream(more)).toArray();
      }
      double[] wishart = new double[count];
      for (int k = 0; k < count; k++) {
        UniformRandomProvider random =
            RandomStreams.WISHART.open(seed, spectrum.scope().key(), first + k);
        wishart[k] = WishartNull.eigenratio(spectrum.rank(), spectrum.effectiveGenes(), random);
      }
      scopes.add(new Draws(wishart, stops ? settled(draws, spectrum) : draws));
    }
    return new EigenratioShard(first, count, scopes);
  }

  /**
   * Without the block model's draws that come once its p-value is settled (Besag and Clifford
   * 1991). The place follows from the draws in their order, and so from no shard or thread.
   */
  public EigenratioShard untilSettled(Spectra spectra) {
    List<Draws> kept = new ArrayList<>();
    for (int i = 0; i < scopes.size(); i++) {
      kept.add(
          new Draws(scopes.get(i).wishart, settled(scopes.get(i).block, spectra.scopes().get(i))));
    }
    return new EigenratioShard(first, count, kept);
  }

  private static double[] settled(double[] draws, Spectrum spectrum) {
    return Arrays.copyOf(draws, Math.min(draws.length, needed(draws, spectrum)));
  }

  /** If these do not settle it, the fewest that could. */
  private static int needed(double[] draws, Spectrum spectrum) {
    double observed = spectrum.eigenratio();
    int[] reaching = Indices.where(draws.length, k -> draws[k] >= observed);
    int lacking = ENOUGH - reaching.length;
    return Math.max(FEWEST, lacking > 0 ? draws.length + lacking : reaching[ENOUGH - 1] + 1);
  }

  private static double[] blockDraws(
      Spectrum spectrum, BlockModel model, long seed, int first, int count, Workers workers) {
    Scope scope = spectrum.scope();
    ResidualSpace space = scope.space().ofMeansAlone();
    Runnable tick =
        workers.ticker(
            "simulations" + (scope.group() == null ? "" : " of " + scope.group()), count);
    IntToLongFunction keys = k -> RandomStreams.BLOCK_MODEL.key(seed, scope.key(), first + k);
    return new Replicates(model, spectrum.genes(), space, keys).eigenratios(count, tick, workers);
  }

  /** Joins shards that follow one another from replicate 0. */
  public static EigenratioShard join(List<EigenratioShard> shards, int scopeCount) {
    Function<Function<EigenratioShard, double[]>, double[]> joined =
        part -> shards.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    List<Draws> scopes =
        Lists.each(
            scopeCount,
            i ->
                new Draws(
                    joined.apply(shard -> shard.scopes.get(i).wishart),
                    joined.apply(shard -> shard.scopes.get(i).block)));
    return new EigenratioShard(0, shards.stream().mapToInt(EigenratioShard::count).sum(), scopes);
  }
}
