package org.iidcheck.internal.stats.permtest;

/**
 * How the random orders are drawn.
 *
 * @param mayStop whether they may stop once the p-values are settled; see {@link Family}
 */
public record Draws(int count, boolean mayStop, long seed) {
  /** Whether p-values that were settled early decide at this level as all the draws would. */
  public static boolean settleAt(double level) {
    return level >= 0.01 && level <= 0.05;
  }

  public static Draws all(int count, long seed) {
    return new Draws(count, false, seed);
  }
}
