package org.iidcheck.internal.stats.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.iidcheck.internal.math.Indices;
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

  /**
   * With this many draws as large as the observed one, a p-value from 200 cannot fall below 0.1.
   */
  private static final int ENOUGH = 20;

  /** A histogram needs this many. */
  private static final int FEWEST = 40;

  public static EigenratioShard simulate(
      Spectra spectra, Calibration calibration, long seed, int first, int count, Workers workers) {
    return of(
        spectra,
        seed,
        first,
        count,
        i ->
            blockDraws(
                spectra.scopes().get(i), calibration.scopes().get(i), seed, first, count, workers));
  }

  /** What {@link #untilSettled} leaves of all replicates, without drawing the others. */
  public static EigenratioShard simulateUntilSettled(
      Spectra spectra, Calibration calibration, long seed, int count, Workers workers) {
    return of(
        spectra,
        seed,
        0,
        count,
        i -> {
          Spectrum spectrum = spectra.scopes().get(i);
          BlockModel model = calibration.scopes().get(i);
          double[] draws = new double[count];
          int done = 0;
          while (done < count && needed(Arrays.copyOf(draws, done), spectrum) > done) {
            int atLeast = needed(Arrays.copyOf(draws, done), spectrum) - done;
            int more = Math.min(count - done, Math.max(atLeast, workers.threads()));
            System.arraycopy(
                blockDraws(spectrum, model, seed, done, more, workers), 0, draws, done, more);
            done += more;
          }
          return settled(Arrays.copyOf(draws, done), spectrum);
        });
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
    return Math.max(
        FEWEST,
        reaching.length < ENOUGH
            ? draws.length + ENOUGH - reaching.length
            : reaching[ENOUGH - 1] + 1);
  }

  private static EigenratioShard of(
      Spectra spectra, long seed, int first, int count, IntFunction<double[]> blockDraws) {
    List<Draws> scopes = new ArrayList<>();
    for (int i = 0; i < spectra.scopes().size(); i++) {
      Spectrum spectrum = spectra.scopes().get(i);
      double[] wishart =
          Indices.each(
              count,
              k ->
                  WishartNull.eigenratio(
                      spectrum.rank(),
                      spectrum.effectiveGenes(),
                      RandomStreams.WISHART.open(seed, spectrum.scope().key(), first + k)));
      scopes.add(new Draws(wishart, blockDraws.apply(i)));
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
