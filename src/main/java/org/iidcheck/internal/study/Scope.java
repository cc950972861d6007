package org.iidcheck.internal.study;

import java.util.List;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Samples that are analysed together. The arrays run in run order.
 *
 * @param key names the scope's random streams: the group's code, or -1 for the pooled scope
 * @param group null for the pooled scope
 * @param positions each sample's place in the whole study's run order, from 0
 * @param nuisance the terms that are removed besides the groups
 */
public record Scope(
    @Stored("key") int key,
    @Stored("group") @Nullable String group,
    @Stored("samples") int[] samples,
    @Stored("positions") int[] positions,
    @Stored("group_codes") int[] groupCodes,
    @Stored("nuisance") @Nullable Terms nuisance) {
  public int size() {
    return samples.length;
  }

  public ResidualSpace space() {
    return ResidualSpace.of(
        size(), Lists.join(List.of(new Factor("", List.of(), groupCodes)), Terms.all(nuisance)));
  }
}
