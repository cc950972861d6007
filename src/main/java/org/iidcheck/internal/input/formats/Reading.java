package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.CellColumns;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a format may consult as it reads.
 *
 * @param designColumns the columns of annotations that options name
 * @param sheetCells every cell of the sheet: a column named by one of these is meant as a sample
 * @param summed whether --aggregate is given, and {@code split} whether --split is
 */
public record Reading(
    FileOptions asked,
    List<String> designColumns,
    boolean summed,
    boolean split,
    @Nullable Sheet sheet,
    Set<String> sheetCells,
    TemporaryFiles temporary,
    Notes notes,
    Workers workers) {
  /** Gathered at first use, which a sheet of a million cells seldom sees. */
  @Override
  public Set<String> sheetCells() {
    if (sheet != null && sheetCells.isEmpty()) {
      sheet.cells().forEach(sheetCells::addAll);
    }
    return sheetCells;
  }

  void decide(String sentence, Object... parts) {
    notes.decide(sentence, parts);
  }

  void warn(String sentence, Object... parts) {
    notes.warn(sentence, parts);
  }

  boolean transpose() {
    return asked.transpose();
  }

  boolean inDesign(String column) {
    return designColumns.stream().anyMatch(name -> Row.bare(name).equals(Row.bare(column)));
  }

  boolean inSheet(String cell) {
    return sheetCells().contains(cell);
  }

  boolean dropped(String name) {
    return asked.dropColumns().contains(name);
  }

  /** The table with its values or, unless {@code hold}, all but those. */
  Table table(Source source, TableLayout layout, boolean hold) {
    Table table =
        new TableReader(source.withDecimal(asked.decimal()), layout, workers).read(hold, temporary);
    if (!table.comments().isEmpty() && layout.commentMark() == '#') {
      decide(
          "Passed over {} of notes among the rows, such as '{}'.",
          Words.count(table.comments().size(), "line"),
          table.lastComment());
    }
    return table;
  }

  /** Without a sheet every sample is analysed, so too many can be refused before any is read. */
  void requireRoom(Source source, long samples) {
    if (sheet == null && !transpose() && !summed) {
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

  /** Refuses a name in --drop-columns that is none of these. */
  void requireDropped(Source source, List<String> names) {
    for (String dropped : asked.dropColumns()) {
      if (!names.contains(dropped)) {
        throw source.error(
            "--drop-columns names '{}', which is no column of it.{}",
            dropped,
            Words.suggestion(dropped, names));
      }
    }
  }
}
