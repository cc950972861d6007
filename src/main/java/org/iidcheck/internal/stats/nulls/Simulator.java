package org.iidcheck.internal.stats.nulls;

import java.util.Arrays;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Gram;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.standardize.Standardizer;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.util.Interrupts;
import org.iidcheck.internal.util.Workers;

/**
 * Simulates studies of one size and standardizes them for five rounds (Remark 6.8). It serves one
 * thread.
 *
 * <p>It does what {@link Standardizer} does, for data that need not be exact or kept: in single
 * precision, on tiles in which a vector's lanes are genes. A study too large to keep is drawn again
 * in each round, so memory does not grow with genes.
 */
public final class Simulator {
  static final int ROUNDS = 5;

  private static final int TILE = Kernels.TILE;

  /** The genes of two tiles, which are always worked on together. */
  private static final int PAIR = 2 * TILE;

  private static final int MOST_KEPT = 1 << 22;

  /** Above this many samples, the sums of the tiles' own Gram kernel would not fit a cache. */
  private static final int MOST_SAMPLES_IN_TILES = 128;

  /** Tiles whose products are summed in one go. */
  private static final int BATCH = 16;

  private final int genes;
  private final int samples;
  private final int[] bounds;
  private final int tiles;
  private final int stride;
  private final boolean kept;
  private final float[] values;

  /** For each round, the column step; round 0 only removes the rows' means. */
  private final float[][] shifts;

  private final float[][] scales;
  private final float[] sums;
  private final float[] squares;
  private final float[] spare;
  private final float[] means;
  private final float[] allGenes = new float[PAIR];
  private final float[] lastGenes = new float[PAIR];

  public Simulator(int genes, ResidualSpace space) {
    this(genes, space, (long) genes * space.samples() <= MOST_KEPT);
  }

  Simulator(int genes, ResidualSpace space, boolean kept) {
    this.genes = genes;
    this.samples = space.samples();
    this.bounds = space.cells().bounds();
    this.tiles = (genes + PAIR - 1) / PAIR * 2;
    this.stride = (samples + 3) / 4 * 4 * TILE;
    this.kept = kept;
    values = new float[(kept ? tiles : BATCH) * stride];
    shifts = new float[ROUNDS + 1][samples];
    scales = new float[ROUNDS + 1][samples];
    sums = new float[stride];
    squares = new float[stride];
    spare = new float[stride];
    means = new float[bounds.length * PAIR];
    Arrays.fill(scales[0], 1);
    Arrays.fill(allGenes, 1);
    Arrays.fill(lastGenes, 0, genes - (tiles - 2) * TILE, 1);
  }

  /** The covariance of the study that this key names, with its samples group by group. */
  public Matrix covariance(BlockModel model, long key) {
    BlockNoise noise = standardized(model, key);
    return samples <= MOST_SAMPLES_IN_TILES
        ? tileGram(noise)
        : Gram.covariance(lastRound(noise), Workers.SERIAL);
  }

  /** The covariance or, of a wide study, the genes' Gram matrix, which has the same eigenvalues. */
  Matrix smallerGram(BlockModel model, long key) {
    if (samples <= Math.max(genes, MOST_SAMPLES_IN_TILES)) {
      return covariance(model, key);
    }
    Matrix turned = lastRound(standardized(model, key)).toMatrix().transposed();
    return Gram.of(GeneMatrix.of(turned), 1.0 / genes, Workers.SERIAL);
  }

  /** Takes the study through all rounds but the last. */
  private BlockNoise standardized(BlockModel model, long key) {
    BlockNoise noise = new BlockNoise(model, samples, key);
    for (int round = 0; round < ROUNDS; round++) {
      Arrays.fill(sums, 0);
      Arrays.fill(squares, 0);
      pass(noise, round);
      planColumnStep(round + 1);
    }
    return noise;
  }

  /** Passes alternate in direction, so that each starts on tiles that are still in the cache. */
  private void pass(BlockNoise noise, int round) {
    for (int k = 0; k < tiles; k += 2) {
      advance(noise, (ROUNDS - round) % 2 == 0 ? k : tiles - 2 - k, round);
    }
  }

  private int place(int tile) {
    return (kept ? tile : tile % BATCH) * stride;
  }

  /**
   * Takes an even tile and the next through this round and, if they were not kept, through the
   * earlier ones first.
   */
  private void advance(BlockNoise noise, int tile, int round) {
    Interrupts.check();
    int from = kept ? round : 0;
    if (from == 0) {
      noise.draw(tile, values, place(tile));
      noise.draw(tile + 1, values, place(tile + 1));
    }
    float[] present = tile < tiles - 2 ? allGenes : lastGenes;
    for (int step = from; step <= round; step++) {
      float[] total = step == round ? sums : spare;
      float[] square = step == round ? squares : spare;
      Kernels.TileRound own =
          new Kernels.TileRound(
              stride, shifts[step], scales[step], bounds, step > 0, means, total, square);
      Kernels.ACTIVE.standardizeTiles(values, place(tile), present, own);
    }
  }

  private void planColumnStep(int round) {
    for (int j = 0; j < samples; j++) {
      double mean = laneSum(sums, j) / genes;
      double variance = laneSum(squares, j) / genes - mean * mean;
      shifts[round][j] = (float) mean;
      scales[round][j] = variance > 1e-12 ? (float) (1 / Math.sqrt(variance)) : 0;
    }
  }

  private static double laneSum(float[] lanes, int entry) {
    double sum = 0;
    for (int lane = entry * TILE; lane < (entry + 1) * TILE; lane++) {
      sum += lanes[lane];
    }
    return sum;
  }

  private Matrix tileGram(BlockNoise noise) {
    int width = stride / TILE;
    float[] products = new float[width * stride];
    for (int first = 0; first < tiles; first += BATCH) {
      int count = Math.min(BATCH, tiles - first);
      for (int tile = first; tile < first + count; tile += 2) {
        advance(noise, tile, ROUNDS);
      }
      Kernels.ACTIVE.multiplyTiles(values, place(first), count, width, products);
    }
    Matrix covariance = Matrix.zeros(samples, samples);
    for (int i = 0; i < samples; i++) {
      for (int j = i; j < samples; j++) {
        covariance.set(i, j, laneSum(products, i * width + j) / genes);
      }
    }
    covariance.mirror();
    return covariance;
  }

  /** The study after its last round, to be read once, from first gene to last. */
  private GeneMatrix lastRound(BlockNoise noise) {
    return new GeneMatrix.View(
        genes,
        samples,
        (first, count, into, at) -> {
          for (int gene = first; gene < first + count; gene++) {
            if (gene % PAIR == 0) {
              advance(noise, gene / TILE, ROUNDS);
            }
            copyGene(place(gene / TILE) + gene % TILE, into, at + (gene - first) * samples);
          }
        });
  }

  private void copyGene(int from, double[] into, int at) {
    for (int j = 0; j < samples; j++) {
      into[at + j] = values[from + j * TILE];
    }
  }

  /** What one thread's simulations take, at most. */
  static long bytes(int samples) {
    return 4L * MOST_KEPT + 24L * samples * samples;
  }
}
