package org.iidcheck.internal.stats.permtest;

/**
 * How the random orders are drawn.
 *
 * @param mayStop whether a large study may stop once its p-values are settled; see {@link Family}
 */
public record Draws(int count, boolean mayStop, long seed) {
  /** P-values that were settled early are fine enough for this level, and any above it. */
  public static final double FINEST_LEVEL = 0.01;

  public static Draws all(int count, long seed) {
    return new Draws(count, false, seed);
  }
}
