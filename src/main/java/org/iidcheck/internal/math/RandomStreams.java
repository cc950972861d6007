package org.iidcheck.internal.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Independent random streams, each a pure function of the seed, its purpose and its indices. */
public enum RandomStreams {
  PERMUTATIONS(1),
  WISHART(2),
  BLOCK_MODEL(3),
  CALIBRATION(4),
  ROTATIONS(5),
  GENE_PAIRS(6),
  DIRECTIONS(7),
  SUBJECTS(8),
  SPLITS(9),
  FOLDS(10);

  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final int purpose;

  RandomStreams(int purpose) {
    this.purpose = purpose;
  }

  /** One number that stands for the seed, this purpose and the indices. */
  public long key(long seed, long... indices) {
    long key = mix(mix(seed) + purpose);
    for (long index : indices) {
      key = mix(key + index);
    }
    return key;
  }

  public UniformRandomProvider open(long seed, long... indices) {
    long key = key(seed, indices);
    return new XoRoShiRo128PlusPlus(key, mix(key));
  }

  /** A stream's next standard normal values. */
  public static double[] normals(int count, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    return Indices.each(count, i -> normal.sample());
  }

  /** One step of SplitMix64 (Steele, Lea and Flood 2014). */
  public static long mix(long value) {
    long z = value + GOLDEN_GAMMA;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Output number {@code index} of the SplitMix64 generator that starts from this key. */
  public static long bits(long key, long index) {
    return mix(key + index * GOLDEN_GAMMA);
  }
}
