package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.CellColumns;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a format may consult as it reads.
 *
 * @param columns the quantity that --columns asks for
 * @param keepZeros whether --zero says that 0 is a value, whatever the format
 * @param designColumns the columns that --group, --order and --batch name
 * @param summed whether --aggregate is given, and {@code split} whether --split is
 */
public record Reading(
    boolean transpose,
    @Nullable String columns,
    @Nullable String geneColumn,
    boolean keepZeros,
    List<String> dropColumns,
    List<String> designColumns,
    @Nullable DecimalMark decimal,
    @Nullable String layer,
    boolean summed,
    boolean split,
    @Nullable Sheet sheet,
    TemporaryFiles temporary,
    Notes notes,
    Workers workers) {

  /** Every cell of the sample sheet: a column named by one of these is meant as a sample. */
  Set<String> sheetCells() {
    return sheet == null
        ? Set.of()
        : sheet.rows().stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  boolean inDesign(String column) {
    return designColumns.stream().anyMatch(name -> Sheet.bare(name).equals(Sheet.bare(column)));
  }

  /** Without a sheet every sample is analysed, so too many can be refused before any is read. */
  void requireRoom(Source source, long samples) {
    if (sheet == null && !transpose && !summed) {
      requireRoomFor(source, samples, null);
    }
  }

  /**
   * For columns that will all be held. The memory that they need is known only if no sheet and no
   * --split picks among them.
   */
  void requireRoomFor(Source source, long samples, @Nullable Sheet own) {
    try {
      Limits.requireFewSamples(source.name(), samples);
      if (sheet == null && !split) {
        Limits.requireRoom(source.name(), 0, samples);
      }
    } catch (UserError tooMany) {
      throw tooMany.adding(
          CellColumns.ifCells(
              Stream.of(sheet, own).filter(Objects::nonNull).toList(), designColumns));
    }
  }

  Reading withDecimal(DecimalMark mark) {
    return new Reading(
        transpose,
        columns,
        geneColumn,
        keepZeros,
        dropColumns,
        designColumns,
        decimal == null ? mark : decimal,
        layer,
        summed,
        split,
        sheet,
        temporary,
        notes,
        workers);
  }

  /** Refuses a name in --drop-columns that is none of these. */
  void requireDropped(Source source, List<String> names) {
    for (String dropped : dropColumns) {
      if (!names.contains(dropped)) {
        throw source.error(
            "--drop-columns names "
                + Words.quote(dropped)
                + ", which is no column of it."
                + Words.suggestion(dropped, names));
      }
    }
  }

  void refuseTranspose(Source source, String format) {
    if (transpose) {
      throw source.error(
          "this is " + format + ", whose samples are always its columns. Leave out --transpose.");
    }
  }
}
