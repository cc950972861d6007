package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.sheet.SampleNames;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a matrix, with what is written down about them.
 *
 * @param pools the condition of --pools that each meets
 */
record Roster(int[] columns, Annotations annotations, Factor pools) {
  /** Of a matrix whose columns are the samples. */
  static Roster listed(MatrixFile file, @Nullable Sheet sheet, ImportOptions options, Notes notes) {
    List<String> ids = file.matrix().sampleIds();
    SampleNames names = new SampleNames(ids, options.matrix());
    Attached rows = sheet == null ? null : SheetJoin.attach(sheet, names, options.join(), notes);
    return listed(ids, rows, file.annotations(), options, notes);
  }

  /** Those that the sheet lists, and --drop-columns does not. {@code own} is the file's sheet. */
  static Roster listed(
      List<String> ids,
      @Nullable Attached sheet,
      @Nullable Sheet own,
      ImportOptions options,
      Notes notes) {
    int[] all = Indices.upTo(ids.size());
    int[] described = sheet == null ? all : sheet.described();
    List<String> dropped = options.file().dropColumns();
    int[] samples =
        Indices.filter(
            described, sample -> dropped.isEmpty() || !dropped.contains(ids.get(sample)));
    if (samples.length < described.length) {
      notes.decide(
          "Left out {} that --drop-columns names.",
          Words.count(described.length - samples.length, "sample"));
    }
    Factor noPools = Factor.of("", Collections.nCopies(all.length, ""));
    return new Roster(all, Annotations.of(ids, sheet, own), noPools).keep(samples);
  }

  /** With --pools marked, and without those of --exclude. */
  Roster chosen(ImportOptions options, Notes notes) {
    int n = columns.length;
    List<String> exclusions = options.exclusions();
    Factor pooled = annotations.firstMet(options.pools(), "--pools");
    Factor excluded = annotations.firstMet(exclusions, "--exclude");
    // Pools have empty cells by nature, so those do not exclude them.
    Factor byValue =
        annotations.firstMet(
            exclusions.stream().filter(annotations::asksForValue).toList(), "--exclude");
    int[] kept = Indices.where(n, i -> !(pooled.known(i) ? byValue : excluded).known(i));
    if (kept.length < n) {
      boolean summed = options.grouping().summed();
      String left = Words.count(n - kept.length, summed ? "column" : "sample");
      String which =
          summed
              ? ", before summing"
              : ": " + Words.list(ShortNames.of(annotations.ids(), Indices.without(n, kept)));
      notes.decide("Left out {} with {}{}.", left, Annotations.inWords(exclusions), which);
    }
    return new Roster(columns, annotations, pooled).keep(kept);
  }

  Roster keep(int[] places) {
    return Arrays.equals(places, Indices.upTo(columns.length))
        ? this
        : new Roster(Indices.pick(columns, places), annotations.keep(places), pools.on(places));
  }

  Roster withoutPools() {
    return keep(pools.members(Factor.UNLABELLED));
  }

  RawMatrix of(RawMatrix all) {
    return all.keepSamples(columns, List.copyOf(annotations.ids()));
  }
}
