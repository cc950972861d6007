package org.iidcheck.internal.steps;

import java.util.List;
import java.util.Map;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.store.FileKind;

/** From pairs.h5 to a shard of rotations. */
public final class RotationStep extends ShardedStep<RotationShard> {
  public static final FileKind<RotationShard> OUTPUT =
      new FileKind<>("rotation_shard", COMMAND, RotationShard.class);

  /** Pairs of samples that all rotations of a study may go through, by default. */
  private static final double BUDGET = 1000 * 200 * 200;

  /** Draws come in multiples of this, less one, so that a p-value of 0.05 can be reached. */
  private static final int STEP = 20;

  /**
   * The default of --rotations. A rotation costs the samples squared, so a large study gets fewer.
   */
  static int affordable(int samples) {
    int usual = new GivenOptions(Map.of()).get(OptionCatalog.ROTATIONS);
    return (int)
        Math.min(usual, STEP * Math.max(1, Math.floor(BUDGET / samples / samples / STEP)) - 1);
  }

  /** These options, with a default for --rotations: what is affordable, or all that were drawn. */
  public static GivenOptions sized(GivenOptions given, int samples, int drawn) {
    String usual = Integer.toString(Math.max(drawn, affordable(samples)));
    return given.has(OptionCatalog.ROTATIONS)
        ? given
        : given.with(Map.of(OptionCatalog.ROTATIONS, usual));
  }

  RotationStep() {
    super(
        "rotation",
        OptionCatalog.ROTATIONS,
        OUTPUT,
        List.of(PairsStep.OUTPUT),
        "rotation_largest",
        new About(
            "the null of the pair test",
            "",
            "--model rotation --pairs pairs.h5 --first 0 --count 999 --out rotations.h5"));
  }

  @Override
  RotationShard simulate(StepContext context, int first, int count) {
    return RotationShard.simulate(
        context.get(PairsStep.OUTPUT), context.seed(), first, count, context.workers());
  }

  @Override
  RotationShard join(List<RotationShard> shards, StepContext context) {
    return RotationShard.join(shards);
  }

  @Override
  String stage() {
    return "rotations";
  }

  @Override
  public Object part(RotationShard record, GivenOptions all) {
    return record.largest();
  }
}
