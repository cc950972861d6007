package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.formats.ColumnTraits;
import org.iidcheck.internal.input.formats.Typical;
import org.iidcheck.internal.input.sheet.SpreadsheetDamage;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.FeatureKind;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.SparseGenes;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.Unsummed;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Filters, transforms and fills a matrix, in place. Nothing here may look at the run order or a
 * batch, or the permutation tests would stop being exact.
 */
public final class Preparation {
  private static final String WITH_ENOUGH_VALUES =
      " with enough values. Raise --max-missing, or leave out the samples that lack most";

  private final RawStudy raw;
  private final PrepareOptions options;
  private final Workers workers;
  private final Notes notes;

  /** Only counts have size factors, lengths or offsets. */
  private final Transform asked;

  /** The values that were taken as missing in the samples, and so are in the pools. */
  private DoublePredicate blank = value -> false;

  private Preparation(RawStudy raw, PrepareOptions options, Workers workers) {
    this.raw = raw;
    this.options = options;
    this.workers = workers;
    this.notes = raw.notes();
    boolean counts = raw.sizeFactors() != null || raw.stated() == Stated.SCALED_COUNTS;
    this.asked =
        counts && options.transform() == Transform.AUTO ? Transform.LOGCPM : options.transform();
    if (counts && asked != Transform.LOGCPM) {
      throw UserError.of(
          "--size-factor applies to counts, and --transform {} does not take them as such. Leave"
              + " one out.",
          Records.word(asked));
    }
  }

  /** The study takes over the raw matrix. */
  public static Study prepare(RawStudy raw, PrepareOptions options, Workers workers) {
    try {
      return new Preparation(raw, options, workers).run();
    } catch (RuntimeException e) {
      raw.matrix().close();
      Unsummed cells = raw.unsummed();
      throw cells != null && e instanceof UserError fault ? fault.adding(cells.warning()) : e;
    }
  }

  private Study run() {
    SpreadsheetDamage.warnOfGeneIds(raw.matrix().geneIds(), notes);
    requireGenes(raw.matrix(), "");
    double[] detected = SampleMeasures.detected(raw.matrix());
    KindFinder finder = new KindFinder(raw);
    DataKind kind = finder.under(asked);
    boolean blanked = blankZeros(kind, finder);
    if (blanked && options.zero() != null) {
      finder = new KindFinder(raw);
      kind = kind.level == DataKind.Level.LIBRARY ? kind : finder.under(asked);
    }
    boolean strays = blankStrayNegatives(kind, finder);
    boolean complete = raw.missingCells() == 0 && !blanked && !strays;
    RawMatrix x =
        complete ? raw.matrix() : MissingValues.dropSparseGenes(raw, options.maxMissing(), workers);
    requireGenes(x, WITH_ENOUGH_VALUES);
    // Sums are no stray columns, however much they differ in size.
    if (raw.summed() == null) {
      warnOfOddColumns(x);
    }
    Scaling scaling = new Scaling(raw, options, kind, finder, workers);
    scaling.choose(asked, x);
    x = new LowValues(x, raw, workers).filter(kind.filter);
    requireGenes(
        x,
        " that are high enough. If these are not "
            + kind.description
            + ", give --transform log2 or --transform none");
    warnIfMostIsDropped(x, kind);
    return study(x, complete, finder, scaling, detected);
  }

  private Study study(
      RawMatrix x, boolean complete, KindFinder finder, Scaling scaling, double[] detected) {
    Scaling.Result scaled = scaling.apply(x);
    DataKind kind = scaled.kind();
    int[] dense =
        complete
            ? Indices.upTo(x.genes())
            : x.genesWhere(gene -> MissingValues.enough(gene, options.maxMissing()), workers);
    RawMatrix checked = complete ? x : x.keepGenes(dense);
    int[] rest = Indices.without(x.genes(), dense);
    RawMatrix sparse = x.keepGenes(rest);
    requireGenes(checked, WITH_ENOUGH_VALUES);
    if (sparse.genes() > 0) {
      notes.decide(
          "Kept {} that only some groups have enough of. They are tested, but the checks of the"
              + " samples leave them out.",
          Words.count(sparse.genes(), "more gene"));
    }
    Gaps gaps = complete ? null : MissingValues.fill(checked, notes, workers);
    Pools pools = pools(x, checked, scaling, scaled.transform());
    String sheetName = raw.sheetName();
    Libraries libraries = scaled.libraries();
    Origin origin =
        new Origin(
            Origin.fileName(raw.matrixName()),
            sheetName == null ? null : Origin.fileName(sheetName),
            raw.genesRead(),
            raw.missingCells(),
            Records.word(scaled.transform()),
            notes.decisions(),
            notes.warnings(),
            FeatureKind.noun(
                x.geneIds(),
                kind == DataKind.PROPORTIONS || (libraries == null && finder.notCounts())),
            new Replay(
                raw.stated() == Stated.SCALED_COUNTS,
                droppedRepeats(x),
                notes.inR(),
                libraries == null ? null : libraries.sizes(),
                raw.sizeFactors() != null,
                scaled.levels(),
                gaps != null || sparse.genes() > 0),
            Records.word(kind),
            kind.trend(),
            raw.summed(),
            raw.unsummed(),
            scaled.depths(),
            scaled.levelsForLists(),
            SampleMeasures.of(raw.design(), detected, scaled, checked));
    return new Study(
        origin,
        raw.design(),
        checked.geneIds(),
        checked,
        gaps,
        kind.readSampling() ? libraries : null,
        sparse.genes() == 0
            ? null
            : new SparseGenes(sparse.geneIds(), sparse.ofGenes(Indices.upTo(sparse.genes()))),
        pools,
        x.keepGenes(IntStream.concat(Arrays.stream(dense), Arrays.stream(rest)).toArray())
            .geneNames());
  }

  private @Nullable Pools pools(
      RawMatrix scaled, RawMatrix checked, Scaling scaling, Transform transform) {
    RawStudy.RawPools pools = raw.pools();
    if (pools == null) {
      return null;
    }
    RawMatrix own = scaled.inSamplesOf(pools.matrix());
    own.update(
        workers, gene -> Arrays.setAll(gene, j -> blank.test(gene[j]) ? Double.NaN : gene[j]));
    double[] levels = scaling.repeatOn(own);
    return PoolValues.of(
        checked.inSamplesOf(own), pools.injections(), levels, transform, notes, workers);
  }

  private void warnOfOddColumns(RawMatrix x) {
    int[] odd = x.samples() < 4 ? new int[0] : new ColumnTraits(Typical.sample(x)).odd();
    if (odd.length > 0) {
      notes.warn(
          "Unlike the other samples: '{}'. If such a column is an annotation, such as a length or"
              + " an id, or a failed sample, leave it out with --drop-columns.",
          Indices.pick(x.sampleIds(), odd));
    }
  }

  private void warnIfMostIsDropped(RawMatrix kept, DataKind kind) {
    RawMatrix all = raw.matrix();
    // Dropped genes have fewer measurements than kept ones, so it takes most genes.
    if (2 * kept.genes() < all.genes()) {
      DoublePredicate measured = value -> value != 0 && !Double.isNaN(value);
      double dropped = 1 - (double) kept.count(measured, workers) / all.count(measured, workers);
      if (dropped > 0.5) {
        notes.warn(
            "The filters dropped {} of the measurements, and left {} of {}{}",
            Words.percent(dropped),
            Words.count(kept.genes()),
            Words.count(all.genes(), "gene"),
            kind.filter == DataKind.Filter.NONE
                ? ". --max-missing can keep more."
                : ". If the values are not "
                    + kind.description
                    + " of whole samples, say what they need with --transform.");
      }
    }
  }

  /** A few cells do not decide the kind. Returns whether there were any. */
  private boolean blankStrayNegatives(DataKind kind, KindFinder finder) {
    if (asked != Transform.AUTO || kind.transform == Transform.NONE || finder.negatives()) {
      return false;
    }
    blank = blank.or(value -> value < 0);
    long count = Change.blankNegatives(raw.matrix(), notes, workers);
    if (count > 0) {
      notes.warn(
          "Took {} as missing, since {} have none. To keep them, give --transform asinh or none.",
          Words.count(count, "negative value"),
          kind.description);
    }
    return count > 0;
  }

  /** Makes the zeros missing if they mean "not detected". Returns whether any was. */
  private boolean blankZeros(DataKind kind, KindFinder finder) {
    Zero given = options.zero();
    if (given == null ? !finder.zerosAreGaps(kind, asked, workers) : given == Zero.VALUE) {
      if (given != null) {
        notes.decide("Zeros were kept as values, as --zero says.");
      }
      return false;
    }
    blank = blank.or(value -> value == 0);
    long zeros = Change.blank(0, raw.matrix(), notes, workers);
    if (zeros > 0) {
      String why =
          given != null
              ? ", as --zero says."
              : ": among such values a 0 means not detected. Give --zero value if it is a"
                  + " measurement.";
      notes.decide("Took {} as missing{}", Words.count(zeros, "zero"), why);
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
    int[] dropped = Indices.where(rows.length, i -> Arrays.binarySearch(kept.rows(), rows[i]) < 0);
    return Indices.map(dropped, i -> i + 1);
  }

  private void requireGenes(RawMatrix x, String which) {
    if (x.genes() < Limits.FEWEST_GENES) {
      throw raw.error(
          "at least {} genes are needed, and it has {}{}.", Limits.FEWEST_GENES, x.genes(), which);
    }
  }
}
