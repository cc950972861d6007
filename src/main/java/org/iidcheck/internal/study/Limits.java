package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Launcher;
import org.iidcheck.internal.util.TooLittleMemory;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** The sizes that iidcheck accepts. */
public final class Limits {
  public static final int FEWEST_GENES = 3;
  public static final int MOST_GENES = 10_000_000;
  public static final int MOST_SAMPLES = 20_000;

  /** Squares of larger values, summed, could overflow. */
  public static final double LARGEST_VALUE = 1e100;

  /** Sample-by-sample matrices that are alive at once in the most demanding stage. */
  private static final int SQUARE_MATRICES = 10;

  private static final int BYTES_PER_GENE = 250;

  private static final int MOST_FOR_FULL_EFFORT = 200;

  private Limits() {}

  /**
   * Whether the tests of so many samples take short cuts: an order costs their square, and a
   * decomposition their cube.
   */
  public static boolean large(int samples) {
    return samples > MOST_FOR_FULL_EFFORT;
  }

  /** Refuses a study that cannot be analysed in this JVM, before time is spent on it. */
  public static void requireRoom(String file, long genes, long samples) {
    requireFewSamples(file, samples);
    if (genes > MOST_GENES) {
      throw UserError.of(
          "{} has more than {}, which is the limit. Keep a random subset.",
          file,
          Words.count(MOST_GENES, "gene"));
    }
    // Half as much again, since a third of the heap is set aside for blocks of genes.
    long needed =
        (SQUARE_MATRICES * samples * samples * Double.BYTES + genes * BYTES_PER_GENE) * 3 / 2;
    if (needed > Runtime.getRuntime().maxMemory()) {
      String study =
          Words.count(samples, "sample")
              + " and "
              + (genes > 0 ? Words.count(genes, "gene") : "their genes");
      String turned = samples > genes ? " If its rows are the samples, add --transpose." : "";
      throw new TooLittleMemory(
          file + ": not enough memory for " + study + ". " + memoryAdvice(needed) + turned);
    }
  }

  public static void requireFewSamples(String file, long samples) {
    if (samples > MOST_SAMPLES) {
      throw UserError.of(
          "{} has {}; the limit is {}. If its rows are the samples, add --transpose; otherwise"
              + " split the study.",
          file,
          Words.count(samples, "sample"),
          Words.count(MOST_SAMPLES));
    }
  }

  /** Says how to give Java at least this many bytes. */
  public static String memoryAdvice(long needed) {
    long gibibytes = ((needed * 9 / 8) >> 30) + 1;
    return "Java may use "
        + Words.count(Runtime.getRuntime().maxMemory() >> 20)
        + " MiB; allow more with "
        + (Launcher.IS_WORKFLOW
            ? "the process directive memory = '" + (gibibytes * 5 + 3) / 4 + " GB'."
            : "IIDCHECK_JAVA_OPTS=-Xmx" + gibibytes + "g.");
  }
}
