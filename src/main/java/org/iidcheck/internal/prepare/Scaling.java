package org.iidcheck.internal.prepare;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Libraries;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Brings the samples to one level, and the values to a scale on which effects add. */
final class Scaling {
  /** A beta of exactly 0 or 1 has no logit. Arrays measure none nearer than about this. */
  private static final double BETA_MARGIN = 0.001;

  private final RawStudy raw;
  private final PrepareOptions options;
  private final DataKind kind;
  private final KindFinder finder;
  private final Workers workers;
  private final Notes notes;
  private Transform transform = Transform.NONE;
  private @Nullable Change change;

  private double @Nullable [] levels;
  private int @Nullable [] steady;
  private double @Nullable [] levelsForLists;

  private boolean fromReads;

  /** What is added before the logarithm. */
  private double offset;

  /**
   * What was done.
   *
   * @param libraries null unless the values were counts
   * @param depths null unless they come from reads
   * @param levels null unless levels were taken out
   * @param levelsForLists null unless logged values are levelled for the gene lists alone
   */
  record Result(
      DataKind kind,
      Transform transform,
      @Nullable Libraries libraries,
      @Nullable Depths depths,
      double @Nullable [] levels,
      double @Nullable [] levelsForLists) {}

  Scaling(RawStudy raw, PrepareOptions options, DataKind kind, KindFinder finder, Workers workers) {
    this.raw = raw;
    this.options = options;
    this.kind = kind;
    this.finder = finder;
    this.workers = workers;
    this.notes = raw.notes();
  }

  /** Settles the transform, and says so. */
  void choose(Transform asked, RawMatrix x) {
    boolean auto = asked == Transform.AUTO;
    // A background that was subtracted leaves some intensities below 0.
    boolean signed = auto && finder.negatives() && kind.level == DataKind.Level.ONE;
    transform = signed ? Transform.ASINH : auto ? kind.transform : asked;
    if (options.cofactor() != null && transform != Transform.ASINH) {
      throw raw.error(
          "--cofactor applies to asinh, and its values get {}. Give --transform asinh, or leave out"
              + " --cofactor.",
          Records.word(transform));
    }
    if (raw.stated() == Stated.SCALED_COUNTS) {
      notes.decide("The counts were divided by the lengths or offsets that the object carries.");
    }
    String looks = kind.description + (transform == Transform.ASINH ? " with negatives" : "");
    String stated =
        asked == options.transform()
            ? "The scale of the values was given by --transform"
            : "The values came as counts";
    String why = auto ? "The values look like " + looks : stated;
    notes.decide("{}, so {}", why, settle(x, auto));
    String doubt = auto ? finder.doubt(kind) : "";
    if (!doubt.isEmpty()) {
      notes.decide(doubt);
    }
    if (kind == DataKind.CT) {
      notes.decide("Differences are in cycles, so a positive one means less of the gene.");
    }
  }

  /** Returns what is done, as the end of a sentence. */
  private String settle(RawMatrix x, boolean auto) {
    if (transform != Transform.NONE && transform != Transform.ASINH) {
      require(
          x,
          value -> value < 0,
          "negative values",
          "asinh, or --transform none if the values are already logged");
    }
    return switch (transform) {
      case LOGCPM ->
          "they were turned into log2 counts per million, with library sizes normalized by"
              + (raw.sizeFactors() == null ? " TMM." : " the given size factors.");
      case LOG2 -> {
        offset = x.count(value -> value == 0, workers) > 0 ? 1 : 0;
        change = Change.log2(offset);
        yield "log2(x" + (offset > 0 ? " + 1" : "") + ") was taken.";
      }
      case ASINH -> {
        double cofactor =
            Objects.requireNonNullElse(options.cofactor(), auto ? finder.noise() : 1.0);
        change = Change.asinh(cofactor);
        yield "asinh(x / " + Words.number(cofactor, 6) + ") was taken.";
      }
      case LOGIT -> {
        boolean percent =
            2 * x.count(value -> value > 1, workers) > x.count(value -> value > 0, workers);
        int whole = percent ? 100 : 1;
        require(
            x,
            value -> value > whole,
            "values above " + whole,
            "none if they are M-values already");
        change = Change.logit(whole, BETA_MARGIN);
        yield "they were turned "
            + (percent ? "from percentages " : "")
            + "into M-values, log2(beta / (1 - beta)).";
      }
      case CLR -> {
        offset = x.count(value -> value == 0, workers) > 0 ? finder.leastDetected() : 0;
        change = Change.log2(offset);
        yield "log2(x"
            + (offset > 0 ? " + " + Words.number(offset, 2) : "")
            + ") was taken, less each sample's mean: the centred log ratio.";
      }
      case AUTO, NONE -> "they were left as they are.";
    };
  }

  private void require(RawMatrix x, DoublePredicate wrong, String what, String instead) {
    if (x.count(wrong, workers) > 0) {
      int gene = x.genesWhere(values -> Arrays.stream(values).anyMatch(wrong), workers)[0];
      double[] values = x.keepGenes(new int[] {gene}).toMatrix().values();
      int sample = Indices.where(values.length, j -> wrong.test(values[j]))[0];
      throw raw.error(
          "--transform {} cannot take {}, and gene '{}' has {} in '{}'. Correct it, or give"
              + " --transform {}.",
          Records.word(transform),
          what,
          x.geneIds().get(gene),
          Words.number(values[sample], 6),
          x.sampleIds().get(sample),
          instead);
    }
  }

  /** On the genes that the filters kept. */
  Result apply(RawMatrix x) {
    Libraries libraries =
        transform == Transform.LOGCPM ? Counts.libraries(x, raw.sizeFactors(), raw, workers) : null;
    double[] reads = DepthFinder.oneRead(x, kind, transform, raw, workers);
    double[] totals = transform == Transform.CLR ? Columns.sums(x) : null;
    fromReads = reads != null;
    level(x);
    if (libraries != null) {
      x.update(workers, libraries::logCpm);
    } else if (change != null) {
      make(change, x);
    }
    if (transform == Transform.CLR) {
      takeOut(means(x), x, true);
    }

    Depths depths = null;
    if (reads != null) {
      depths =
          libraries != null
              ? Depths.of(libraries, reads, raw.sizeFactors() == null)
              : totals != null
                  ? DepthFinder.ofLogRatios(reads, offset, levels, totals)
                  : DepthFinder.ofLog2(reads, offset, levels);
    } else if (kind == DataKind.LOGGED
        && levels == null
        && hasQuestion()
        && raw.unsummed() == null) {
      depths = DepthFinder.ofLogged(x, levelsForLists, raw);
    }
    return new Result(kind, transform, libraries, depths, levels, levelsForLists);
  }

  private boolean hasQuestion() {
    return raw.design().groups() != null || raw.design().adjusted() != null;
  }

  private static double[] means(RawMatrix x) {
    return Columns.observedMeans(x.samples(), x::forEachGene);
  }

  /**
   * Does to the pools what {@link #apply} did to the samples in the same genes, and returns their
   * levels. Those rest on the samples' steady genes, so the pools judge what the samples underwent.
   */
  double[] repeatOn(RawMatrix pools) {
    boolean logged = kind.level == DataKind.Level.CHECKED;
    double[] own = new double[pools.samples()];
    if (steady != null) {
      own = Levels.of(pools.keepGenes(steady), logged, false).levels();
      pools.update(workers, Change.levelled(own, logged).action());
    }
    if (transform == Transform.LOGCPM) {
      pools.update(workers, Counts.libraries(pools, null, raw, workers)::logCpm);
    } else if (change != null) {
      pools.update(workers, change.action());
    }

    // A 0 or a negative value that no sample had has no logarithm.
    pools.update(
        workers, gene -> Arrays.setAll(gene, j -> Double.isFinite(gene[j]) ? gene[j] : Double.NaN));
    if (transform == Transform.CLR) {
      own = means(pools);
      pools.update(workers, Change.levelled(own, true).action());
    }
    return own;
  }

  private void level(RawMatrix x) {
    Normalization asked = options.normalization();
    boolean logged = kind.level == DataKind.Level.CHECKED;
    if (!logged && kind.level != DataKind.Level.ONE) {
      if (asked != Normalization.AUTO) {
        notes.warn("--normalize does not apply to {}, and changed nothing.", kind.description);
      }
    } else if (asked == Normalization.NONE) {
      notes.decide("The samples were left at their own levels, as --normalize says.");
    } else if (asked == Normalization.MEDIAN || !logged) {
      Levels found = Levels.of(x, logged, asked == Normalization.AUTO);
      if (accepts(found, "The")) {
        steady = found.steady();
        takeOut(found.levels(), x, logged);
      }
    } else if (hasQuestion()) {
      Levels found = Levels.ofLogged(x);
      levelsForLists = accepts(found, "For the gene list, the") ? found.levels() : null;
    }
  }

  /** Says whether these levels are taken out, in a sentence with this start. */
  private boolean accepts(Levels found, String start) {
    boolean auto = options.normalization() == Normalization.AUTO;
    if (auto && found.features() < Levels.FEWEST) {
      notes.decide(
          "The samples were left at their own levels, since so few genes cannot show them."
              + " --normalize median does it anyway.");
      return false;
    }
    notes.decide(
        "{} samples were brought to one level, by their median ratio in {}. They differed up to"
            + " {}-fold; --normalize none leaves that.",
        start,
        auto ? "the steadier half of the genes" : "all genes",
        Words.number(Math.pow(2, found.range()), 3));
    return true;
  }

  private void takeOut(double[] own, RawMatrix x, boolean logged) {
    levels = own;
    make(Change.levelled(own, logged), x);
  }

  /**
   * The gene lists take a logarithm of their own from reads, so their lines of R stop before this.
   */
  private void make(Change one, RawMatrix x) {
    if (fromReads) {
      x.update(workers, one.action());
    } else {
      one.apply(x, notes, workers);
    }
  }
}
