package org.iidcheck.internal.study;

import org.jspecify.annotations.Nullable;

/**
 * Samples that are analysed together. The arrays run in run order.
 *
 * @param key names the scope's random streams: the group's code, or -1 for the pooled scope
 * @param group null for the pooled scope
 * @param positions each sample's place in the whole study's run order, from 0
 */
public record Scope(
    int key, @Nullable String group, int[] samples, int[] positions, int[] groupCodes) {
  public int size() {
    return samples.length;
  }

  public Strata strata() {
    return new Strata(groupCodes);
  }
}
