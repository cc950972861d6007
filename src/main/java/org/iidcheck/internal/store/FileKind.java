package org.iidcheck.internal.store;

import java.util.List;
import org.iidcheck.internal.results.Evidence;
import org.iidcheck.internal.stats.PairFdr;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.Standardized;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * A kind of HDF5 file. Its layout is that of its record: renaming or adding a component changes the
 * format, and calls for a new {@link #FORMAT_VERSION} and a migration.
 *
 * @param step the step that writes it
 */
public record FileKind<T extends Record>(String name, String step, Class<T> type) {
  public static final int FORMAT_VERSION = 1;

  public static final FileKind<Study> STUDY = new FileKind<>("study", "import", Study.class);
  public static final FileKind<StandardizedStudy> STANDARDIZED =
      new FileKind<>("standardized", "standardize", StandardizedStudy.class);
  public static final FileKind<Spectra> SPECTRUM = new FileKind<>("spectrum", "svd", Spectra.class);
  public static final FileKind<PairBasis> PAIRS = new FileKind<>("pairs", "pairs", PairBasis.class);
  public static final FileKind<PermutationTests> PERMTEST =
      new FileKind<>("permtest", "permtest", PermutationTests.class);
  public static final FileKind<Calibration> CALIBRATION =
      new FileKind<>("calibration", "calibrate", Calibration.class);
  public static final FileKind<EigenratioShard> EIGENRATIO_SHARD =
      new FileKind<>("eigenratio_shard", "simulate-null", EigenratioShard.class);
  public static final FileKind<RotationShard> ROTATION_SHARD =
      new FileKind<>("rotation_shard", "simulate-null", RotationShard.class);
  public static final FileKind<PairFdr> FDR = new FileKind<>("fdr", "fdr", PairFdr.class);
  public static final FileKind<Genes> GENES = new FileKind<>("genes", "genes", Genes.class);
  public static final FileKind<Evidence> RESULTS =
      new FileKind<>("results", "report", Evidence.class);

  /** Every scope's standardized matrix, with what later steps need to know of the study. */
  public record StandardizedStudy(
      Origin origin, Design design, int genes, List<Standardized> scopes) {}

  /** The gene tests; null for a study with no contrast. */
  public record Genes(@Nullable GeneTests tests) {}
}
