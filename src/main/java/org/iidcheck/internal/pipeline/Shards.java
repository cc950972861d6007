package org.iidcheck.internal.pipeline;

import java.util.List;
import java.util.stream.IntStream;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.RotationStep;
import org.jspecify.annotations.Nullable;

/**
 * The workflow's tasks for each null model, each as its first replicate and its count.
 *
 * @param drawnByReport whether the replicates take less time than starting their tasks would
 */
public record Shards(
    boolean drawnByReport, List<List<Integer>> eigenratio, List<List<Integer>> rotation) {
  /** In nanoseconds: a task's work, and the least that is worth any task. */
  private static final double A_MINUTE = 60e9;

  private static final double FEW_SECONDS = 5e9;

  /** A rotation costs far less than a simulated matrix. */
  private static final int ROTATIONS_PER_SIMULATION = 20;

  /** {@code size} is --shard_size. A stub has no samples, and gets its tasks all the same. */
  static Shards of(GivenOptions given, @Nullable Integer size, int genes, int samples) {
    int simulations = given.get(OptionCatalog.SIMULATIONS);
    int rotations = RotationStep.sized(given, samples, 0).get(OptionCatalog.ROTATIONS);
    if (size != null) {
      return new Shards(
          false, cut(simulations, size), cut(rotations, size * ROTATIONS_PER_SIMULATION));
    }
    // Most studies have groups, whose scopes together cost about as much again as the pooled one.
    double simulation = 2 * TimeEstimate.simulation(given, genes, samples);
    double rotation = TimeEstimate.rotation(samples);
    return samples > 0 && simulations * simulation + rotations * rotation < FEW_SECONDS
        ? new Shards(true, List.of(), List.of())
        : new Shards(
            false, cut(simulations, A_MINUTE / simulation), cut(rotations, A_MINUTE / rotation));
  }

  /** Raising the total moves no full shard, so -resume keeps it. */
  private static List<List<Integer>> cut(int total, double size) {
    int each = (int) Math.max(1, Math.min(size, total));
    return IntStream.iterate(0, first -> first < total, first -> first + each)
        .mapToObj(first -> List.of(first, Math.min(each, total - first)))
        .toList();
  }
}
