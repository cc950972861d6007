package org.iidcheck.internal.stats;

/** A run of consecutive replicates of a simulation, numbered from 0. */
public interface Shard {
  int first();

  int count();
}
