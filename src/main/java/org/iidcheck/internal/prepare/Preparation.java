package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Objects;
import org.iidcheck.internal.input.sheet.SpreadsheetDamage;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;

/**
 * Filters, transforms and fills a matrix, in place. Nothing here may look at the run order or a
 * batch, or the permutation tests would stop being exact.
 */
public final class Preparation {
  private final RawStudy raw;
  private final PrepareOptions options;
  private final Workers workers;
  private final Notes notes;

  private Preparation(RawStudy raw, PrepareOptions options, Workers workers) {
    this.raw = raw;
    this.options = options;
    this.workers = workers;
    this.notes = raw.notes();
  }

  /** The study takes over the raw matrix. */
  public static Study prepare(RawStudy raw, PrepareOptions options, Workers workers) {
    try {
      return new Preparation(raw, options, workers).run();
    } catch (RuntimeException e) {
      raw.matrix().close();
      throw e;
    }
  }

  private Study run() {
    SpreadsheetDamage.warnOfGeneIds(raw.matrix().geneIds(), notes);
    requireGenes(raw.matrix(), "");
    Detection detection = Detection.of(raw.matrix(), raw.mayBeCounts());
    boolean complete = !blankZeros(detection) && raw.complete();
    RawMatrix x =
        complete ? raw.matrix() : MissingValues.dropSparseGenes(raw, options.maxMissing(), workers);
    requireGenes(
        x, " with enough values. Raise --max-missing, or leave out the samples that lack most");
    ValueScale scale = ValueScale.of(x, !detection.intensities(), workers);
    OddColumns.warn(x, notes);
    Transform transform =
        options.transform() == Transform.AUTO ? scale.transform() : options.transform();
    String why =
        options.transform() == Transform.AUTO
            ? "The values look like " + scale.description() + ", so "
            : "The scale of the values was given by --transform, so ";
    Libraries libraries = null;
    switch (transform) {
      case LOGCPM -> {
        requireNoNegative(scale, transform);
        notes.decide(
            why
                + "they were turned into log2 counts per million, with library sizes normalized by"
                + " TMM.");
        if (options.transform() == Transform.AUTO
            && detection.neverFew()
            && !FeatureKind.genes(x.geneIds())) {
          notes.decide(
              "Hardly a value is small, so these could also be rounded intensities. If they are,"
                  + " give --transform log2.");
        }
        x = Counts.filter(x, raw, workers);
        requireGenes(
            x,
            " with enough reads. If these are not counts, give --transform log2 or --transform"
                + " none");
        libraries = Counts.toLogCpm(x, raw, workers);
      }
      case LOG2 -> {
        requireNoNegative(scale, transform);
        double offset = scale.least() > 0 ? 0 : 1;
        notes.decide(why + "log2(x" + (offset > 0 ? " + 1" : "") + ") was taken.");
        x.update(
            workers, gene -> Arrays.setAll(gene, j -> Math.log(gene[j] + offset) / Math.log(2)));
      }
      case ASINH -> {
        double cofactor =
            Objects.requireNonNullElse(
                options.cofactor(), options.transform() == Transform.AUTO ? scale.noise() : 1.0);
        notes.decide(why + "asinh(x / " + Words.number(cofactor, 6) + ") was taken.");
        x.update(workers, gene -> Arrays.setAll(gene, j -> asinh(gene[j] / cofactor)));
      }
      case NONE, AUTO -> notes.decide(why + "they were left as they are.");
    }
    Gaps gaps = complete ? null : MissingValues.fill(x, notes, workers);
    String sheetName = raw.sheetName();
    Origin origin =
        new Origin(
            Origin.fileName(raw.matrixName()),
            sheetName == null ? null : Origin.fileName(sheetName),
            raw.genesRead(),
            raw.missingCells(),
            Records.word(transform),
            notes.decisions(),
            notes.warnings(),
            FeatureKind.noun(
                x.geneIds(), detection.intensities() && transform != Transform.LOGCPM));
    return new Study(origin, raw.design(), x.geneIds(), x, gaps, libraries);
  }

  /** Makes the zeros missing if they mean "not detected". Returns whether any was. */
  private boolean blankZeros(Detection detection) {
    // These two transforms are chosen for what they make of a 0.
    boolean takesZeros =
        options.transform() == Transform.LOGCPM || options.transform() == Transform.ASINH;
    Zero given = options.zero();
    if (given == null ? takesZeros || !detection.zerosAreGaps() : given == Zero.VALUE) {
      if (given != null) {
        notes.decide("Zeros were kept as values, as --zero says.");
      }
      return false;
    }
    long zeros = MissingValues.blankZeros(raw.matrix(), workers);
    if (zeros > 0) {
      notes.decide(
          "Took "
              + Words.count(zeros, "zero")
              + " as missing"
              + (given != null
                  ? ", as --zero says."
                  : ": among such values a 0 means not detected. Give --zero value if it is a"
                      + " measurement."));
    }
    return zeros > 0;
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
  }

  private void requireGenes(RawMatrix x, String which) {
    if (x.genes() < Limits.FEWEST_GENES) {
      throw raw.error(
          "at least "
              + Limits.FEWEST_GENES
              + " genes are needed, and it has "
              + x.genes()
              + which
              + ".");
    }
  }

  private void requireNoNegative(ValueScale scale, Transform transform) {
    if (scale.least() < 0) {
      throw raw.error(
          "--transform "
              + Records.word(transform)
              + " cannot take negative values, and gene "
              + Words.quote(scale.geneWithLeast())
              + " has "
              + Words.number(scale.least(), 6)
              + ". Give --transform asinh, or --transform none if the values are already logged.");
    }
  }
}
