package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.iidcheck.internal.input.sheet.SpreadsheetDamage;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;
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

  /** Only counts have size factors, lengths or offsets. */
  private final Transform asked;

  private Preparation(RawStudy raw, PrepareOptions options, Workers workers) {
    this.raw = raw;
    this.options = options;
    this.workers = workers;
    this.notes = raw.notes();
    boolean counts = raw.sizeFactors() != null || raw.scaled();
    this.asked =
        counts && options.transform() == Transform.AUTO ? Transform.LOGCPM : options.transform();
    if (counts && asked != Transform.LOGCPM) {
      throw new UserError(
          "--size-factor applies to counts, and --transform "
              + Records.word(asked)
              + " does not take them as such. Leave one out.");
    }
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
    Transform transform = asked == Transform.AUTO ? scale.transform() : asked;
    String why =
        asked == Transform.AUTO
            ? "The values look like " + scale.description() + ", so "
            : asked == options.transform()
                ? "The scale of the values was given by --transform, so "
                : "The values came as counts, so ";
    if (raw.scaled()) {
      notes.decide("The counts were divided by the lengths or offsets that the object carries.");
    }
    Libraries libraries = null;
    switch (transform) {
      case LOGCPM -> {
        requireNoNegative(scale, transform);
        notes.decide(
            why
                + "they were turned into log2 counts per million, with library sizes normalized by"
                + (raw.sizeFactors() == null ? " TMM." : " the given size factors."));
        if (asked == Transform.AUTO && detection.neverFew() && !FeatureKind.genes(x.geneIds())) {
          notes.decide(
              "Hardly a value is small, so these could also be rounded intensities. If they are,"
                  + " give --transform log2.");
        }
        x = Counts.filter(x, raw, workers);
        requireGenes(
            x,
            " with enough reads. If these are not counts, give --transform log2 or --transform"
                + " none");
        libraries = Counts.libraries(x, raw, workers);
        Change.logCpm(libraries).apply(x, notes, workers);
      }
      case LOG2 -> {
        requireNoNegative(scale, transform);
        double offset = scale.least() > 0 ? 0 : 1;
        notes.decide(why + "log2(x" + (offset > 0 ? " + 1" : "") + ") was taken.");
        Change.log2(offset).apply(x, notes, workers);
      }
      case ASINH -> {
        double cofactor =
            Objects.requireNonNullElse(
                options.cofactor(), asked == Transform.AUTO ? scale.noise() : 1.0);
        notes.decide(why + "asinh(x / " + Words.number(cofactor, 6) + ") was taken.");
        Change.asinh(cofactor).apply(x, notes, workers);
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
            FeatureKind.noun(x.geneIds(), detection.intensities() && transform != Transform.LOGCPM),
            new Replay(
                raw.scaled(),
                droppedRepeats(x),
                notes.inR(),
                libraries == null ? null : libraries.sizes(),
                raw.sizeFactors() != null,
                gaps != null));
    return new Study(origin, raw.design(), x.geneIds(), x, gaps, libraries);
  }

  /** Makes the zeros missing if they mean "not detected". Returns whether any was. */
  private boolean blankZeros(Detection detection) {
    // These two transforms are chosen for what they make of a 0.
    boolean takesZeros = asked == Transform.LOGCPM || asked == Transform.ASINH;
    Zero given = options.zero();
    if (given == null ? takesZeros || !detection.zerosAreGaps() : given == Zero.VALUE) {
      if (given != null) {
        notes.decide("Zeros were kept as values, as --zero says.");
      }
      return false;
    }
    long zeros = Change.blankZeros(raw.matrix(), notes, workers);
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

  /** An id alone does not say which of its rows were kept. */
  private int[] droppedRepeats(RawMatrix kept) {
    RawMatrix all = raw.matrix();
    Set<String> ids = kept.genes() == all.genes() ? Set.of() : new HashSet<>(kept.geneIds());
    int[] rows =
        Indices.pick(
            all.rows(), Indices.where(all.genes(), i -> ids.contains(all.geneIds().get(i))));
    return Arrays.stream(
            Indices.where(rows.length, i -> Arrays.binarySearch(kept.rows(), rows[i]) < 0))
        .map(i -> i + 1)
        .toArray();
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
