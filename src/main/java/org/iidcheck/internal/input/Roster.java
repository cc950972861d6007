package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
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
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a matrix that the sheet lists and no option leaves out.
 *
 * @param ids their names, as the sheet spells them
 * @param pools the condition of --pools that each meets
 */
record Roster(int[] columns, List<String> ids, Annotations annotations, Factor pools) {
  /** Of a matrix whose columns are the samples. */
  static Roster of(MatrixFile file, @Nullable Sheet sheet, ImportOptions options, Notes notes) {
    List<String> ids = file.matrix().sampleIds();
    SampleNames names = new SampleNames(ids, options.matrix());
    return of(
        ids,
        sheet == null ? null : SheetJoin.attach(sheet, names, options.join(), notes),
        file.annotations(),
        options,
        notes);
  }

  /** {@code own} are the annotations in the matrix's file. */
  static Roster of(
      List<String> ids,
      @Nullable Attached sheet,
      @Nullable Sheet own,
      ImportOptions options,
      Notes notes) {
    List<Attached> sheets =
        Stream.concat(
                Stream.ofNullable(sheet),
                Stream.ofNullable(own).map(table -> Attached.byPosition(table, ids)))
            .toList();
    int[] described = sheet == null ? Indices.upTo(ids.size()) : sheet.described();
    List<String> dropped = options.file().dropColumns();
    int[] samples =
        dropped.isEmpty()
            ? described
            : Arrays.stream(described)
                .filter(sample -> !dropped.contains(ids.get(sample)))
                .toArray();
    if (samples.length < described.length) {
      notes.decide(
          "Left out {} that --drop-columns names.",
          Words.count(described.length - samples.length, "sample"));
    }
    Roster listed =
        new Roster(
                Indices.upTo(ids.size()),
                sheet == null ? ids : sheet.ids(),
                new Annotations(sheets),
                Factor.of("", Collections.nCopies(ids.size(), "")))
            .keep(samples);
    return new Roster(
            listed.columns,
            listed.ids,
            listed.annotations,
            listed.annotations.firstMet(options.pools(), samples.length, "--pools"))
        .withoutExcluded(options, notes);
  }

  Roster keep(int[] places) {
    return Arrays.equals(places, Indices.upTo(columns.length))
        ? this
        : new Roster(
            Indices.pick(columns, places),
            Lists.picked(ids, places),
            annotations.keep(places),
            pools.on(places));
  }

  /** The places of those that are no pools. */
  int[] samples() {
    return pools.members(Factor.UNLABELLED);
  }

  Roster withoutPools() {
    return keep(samples());
  }

  RawMatrix of(RawMatrix all) {
    return all.keepSamples(columns, List.copyOf(ids));
  }

  private Roster withoutExcluded(ImportOptions options, Notes notes) {
    int n = columns.length;
    Factor excluded = annotations.firstMet(options.exclusions(), n, "--exclude");
    // Pools have empty cells by nature, so those do not exclude them.
    Factor byValue =
        annotations.firstMet(
            options.exclusions().stream()
                .filter(one -> !annotations.asksForNothing(one, "--exclude"))
                .toList(),
            n,
            "--exclude");
    int[] kept = Indices.where(n, i -> !(pools.known(i) ? byValue : excluded).known(i));
    if (kept.length < n) {
      boolean summed = options.grouping().summed();
      notes.decide(
          "Left out {} with {}{}.",
          Words.count(n - kept.length, summed ? "column" : "sample"),
          Words.list(options.exclusions().stream().map(Annotations::inWords).toList()),
          summed
              ? ", before summing"
              : ": " + Words.list(ShortNames.of(ids, Indices.without(n, kept))));
    }
    return keep(kept);
  }
}
