package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.Shard;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.RunFiles;

/** A simulation whose replicates can be drawn in shards. All share the command simulate-null. */
public abstract class ShardedStep<T extends Record & Shard> extends Step<T> {
  static final String COMMAND = "simulate-null";

  private final String model;
  private final Option<Integer> total;

  /**
   * {@code model} is its word for --model, and {@code total} says how many replicates there are.
   */
  ShardedStep(
      String model,
      Option<Integer> total,
      FileKind<T> output,
      List<FileKind<?>> inputs,
      String partName,
      About about) {
    super(
        output,
        inputs,
        List.of(OptionCatalog.FIRST, OptionCatalog.COUNT, OptionCatalog.SEED),
        partName,
        about);
    this.model = model;
    this.total = total;
  }

  public final String model() {
    return model;
  }

  abstract T simulate(StepContext context, int first, int count);

  /** Joins shards that follow one another from replicate 0. There may be none. */
  abstract T join(List<T> shards, StepContext context);

  /** All the replicates of an analysis, as {@link #join} would leave them. */
  T simulateAll(StepContext context, int count) {
    return simulate(context.limitedTo(this), 0, count);
  }

  /** What --timings calls it. */
  String stage() {
    return name();
  }

  @Override
  public boolean simulates() {
    return true;
  }

  @Override
  final T compute(StepContext context) {
    GivenOptions given = context.options();
    return simulate(context, given.get(OptionCatalog.FIRST), given.get(OptionCatalog.COUNT));
  }

  @Override
  public final T runWithinAnalysis(StepContext context) {
    int count = context.options().get(total);
    return count == 0
        ? join(List.of(), context)
        : context.workers().timed(stage(), () -> simulateAll(context, count));
  }

  @Override
  public final T gather(RunFiles files, StepContext context) {
    return join(files.shards(output(), context.options().get(total), total.flag()), context);
  }
}
