package org.iidcheck.internal.stats.samples;

import org.iidcheck.internal.math.Tails;

/**
 * Where the detectors name a sample, a pair or a set. All are empirical, and none follows --level.
 * "The sound studies" are draws of 6 to 200 samples from bladder's cancers, Pickrell's people,
 * wild-type yeast and six models; "src/bench/run samples" measures their false alarms.
 */
public final class Thresholds {
  /**
   * One or two samples that stand apart are outliers or copies. From this many on they are a set.
   */
  public static final int SMALLEST_SET = 3;

  /** A specimen is seldom measured more often than this. */
  static final int USUAL_REPEATS = 4;

  /**
   * Fewer samples than this say too little of each other: in a study, a group or a batch. Their
   * median is rough, and two of them are alike by design.
   */
  public static final int FEWEST_SAMPLES = 6;

  /**
   * Once this share of the samples does something, such as have a close partner or be unlike its
   * subject, the median sample may too, and is nothing to compare with. Just under a half, by
   * choice.
   */
  public static final double MANY = 0.4;

  /**
   * A group that holds this much of a split, or a level that makes this much of a sample, is its
   * home.
   */
  public static final double MOST = 0.8;

  /** A column that explains this much of a split matches it: all but one sample in forty. */
  public static final double NEARLY_ALL = 0.9;

  /**
   * Samples that correlate this much beyond the design share something: a subject, or a fault. At
   * the outliers' threshold, a fault that is shared in full gives 0.8.
   */
  static final double ALIKE = 0.4;

  /**
   * The biology of the sound studies makes a sample's distance or noise up to this many times
   * another's.
   */
  static final double BY_BIOLOGY = 1.5;

  /**
   * In standard deviations. Between groups that lie so far apart, 1 sample in 300 strays to {@link
   * #FAR_SIDE}. In on/off genes the sound samples reached 3.2, and mixtures of the sexes 7 or more.
   */
  static final double FAR = 4.5;

  /** A pair's squared distance over its neighbours'. The sound studies stayed above 0.4. */
  static final double COPY = 0.38;

  /**
   * The same for three or more copies, and for any where most samples have one. Unrelated samples
   * lie about twice as far as nearest neighbours, so this matches {@link #COPY_CORRELATION}.
   */
  static final double COPY_AMONG_COPIES = 0.1;

  /**
   * A fiftieth of the squared distance, or seven times nearer than anything else, is a copy,
   * whatever the other samples do. By choice.
   */
  static final double BEYOND_DOUBT = 0.02;

  /**
   * A group or batch that holds at most one more sample gives too rough a comparison, so copies in
   * it must be this many times closer. From the sound studies of three against three.
   */
  static final double AMONG_FEW = 2.5;

  /** The one rule where only the rotation test was run. It is that of the first release. */
  public static final double COPY_CORRELATION = 0.95;

  /** A copy with added noise of half a standard deviation lies within this of its neighbours. */
  static final double NOISY_COPY = 0.6;

  /**
   * Close sets are replicates that nobody named if that many samples lie within this of their next
   * neighbour, or nearly all are in a set. Sound yeast cultures have some looser sets.
   */
  static final double REPLICATE = 0.3;

  /** With fewer samples, an unnamed condition's replicates score as high as relatives do. */
  static final int FEWEST_FOR_RELATIVES = 20;

  /** From this score, a close relative is a copy. Set on the sound studies, with planted copies. */
  static final double CLEARLY_RELATED = 1.5;

  /** The median χ² of one library over its expectation. Lanes and preparation add a little. */
  static final double TECHNICAL_EXCESS = 1.5;

  /** The coefficient of variation that lanes add, which only the deepest libraries show. */
  static final double BETWEEN_LANES = 0.01;

  /** How far toward another group. Mammary's swapped MCL1.LA lies at 0.7. */
  public static final double FAR_SIDE = 0.6;

  /**
   * A mixed-up sample lies this many times the usual squared distance from its subject's others. By
   * choice; "src/bench/run designs" measures its false alarms.
   */
  static final double FAR_FROM_SUBJECT = 2.5;

  /** Under a quarter of the usual likeness is none: of one sample, or of reused ids. */
  static final double UNLIKE_SUBJECT = 0.25;

  /** Beside a sample that passes {@link #plainDistance}, those that pass this are named too. */
  static final double PLAIN_DISTANCE_BESIDE = 2.1;

  /** A gene is on in one level and off in another from this many times as high. */
  static final double ON_OFF = 30;

  /** This share of another level is a mixture. In four sound studies no sample had 2%. */
  public static final double MIXTURE = 0.03;

  /** A p-value above this is modest evidence. */
  public static final double CLEAR = 0.01;

  /** The same for one test of a steady drift, of which a study has about five. */
  public static final double CLEAR_DRIFT = CLEAR / 5;

  /**
   * A batch that explains less than this share of the variance moves the typical gene's t by under
   * 1%.
   */
  public static final double FAINT = 0.01;

  /** A split that is not faint matters if it explains this many times what chance does, */
  public static final double BEYOND_CHANCE = 1.6;

  /** and any split if it would add about this much to a gene's t², where noise gives 1. */
  public static final double LOPSIDED = 0.15;

  private Thresholds() {}

  /**
   * A mixture must have this many times the share that four in five samples of its level stay
   * under. Set on planted differences.
   */
  static double mixtureStandsOut(boolean fewGenes) {
    return fewGenes ? 10 : 4;
  }

  /**
   * Libraries too shallow to rule out this coefficient of variation show nothing. Cultures and
   * inbred animals can vary by 4%, but do not then stand apart from all others.
   */
  static double technicalBound(boolean standApart) {
    return standApart ? 0.15 : 0.04;
  }

  /** Mistakes are rare. More samples than this that differ in one way are a subgroup. */
  public static int few(int samples) {
    return Math.max(2, Math.min(samples / 6, 10 + samples / 50));
  }

  /**
   * In standard deviations: one study in a hundred has a sample that strays so far from its group.
   */
  static double strayBeyond(int samples) {
    return Tails.normalQuantile(0.01 / samples);
  }

  /** In times the usual distance from the group's median. Set on the sound studies. */
  static double plainDistance(int samples) {
    return 2.3 + 12.0 / samples;
  }

  /** In times the usual noise. Set on the sound studies. */
  static double outlier(int samples) {
    return Math.min(2.3, 2.1 + 0.02 * Math.max(0, samples - 6));
  }

  /** The multiple of the normal Bonferroni point that the sound studies of a size seldom reach. */
  static double relative(int samples) {
    return Tails.normalQuantile(0.1 / samples / (samples - 1)) * (3.5 + 36.0 / samples);
  }
}
