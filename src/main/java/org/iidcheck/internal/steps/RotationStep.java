package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.store.FileKind;

/** From pairs.h5 to a shard of rotations. */
public final class RotationStep extends ShardedStep<RotationShard> {
  public static final FileKind<RotationShard> OUTPUT =
      new FileKind<>("rotation_shard", COMMAND, RotationShard.class);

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
        context.get(PairsStep.OUTPUT),
        context.options().get(OptionCatalog.SEED),
        first,
        count,
        context.workers());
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
