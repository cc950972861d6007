package org.iidcheck.internal.input;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.formats.FileOptions;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Controls;
import org.iidcheck.internal.input.sheet.DateOrder;
import org.iidcheck.internal.input.sheet.DesignColumns;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/** Which files to read, and which of their columns make the design. */
public record ImportOptions(
    Source matrix,
    @Nullable Source sheet,
    DesignColumns design,
    @Nullable String sizeFactor,
    List<String> exclusions,
    List<String> pools,
    FileOptions file,
    @Nullable String idColumn,
    @Nullable DateOrder dateOrder,
    Grouping grouping) {
  /** What --aggregate, --split, --split-value and --min-cells say. */
  public record Grouping(
      List<String> aggregate,
      @Nullable String split,
      @Nullable String splitValue,
      @Nullable Integer minCells) {
    public boolean asked() {
      return summed() || split != null;
    }

    public boolean summed() {
      return !aggregate.isEmpty();
    }
  }

  /** A fault of the matrix. */
  UserError error(String sentence, Object... parts) {
    return matrix.error(sentence, parts);
  }

  @Nullable String sheetName() {
    return sheet == null ? null : sheet.name();
  }

  List<String> designColumns() {
    Stream<String> summing =
        Stream.concat(grouping.aggregate.stream(), Stream.ofNullable(grouping.split));
    return Lists.join(design.all(), DesignColumns.withParts(summing));
  }

  /** Every column of annotations that an option names. */
  List<String> namedColumns() {
    List<String> marking =
        Lists.join(exclusions, pools).stream().map(Annotations::columnOf).toList();
    return Lists.join(designColumns(), Stream.ofNullable(sizeFactor).toList(), marking);
  }

  SheetJoin.Asked join() {
    return new SheetJoin.Asked(idColumn, designColumns(), exclusions, file.dropColumns());
  }

  /** With some rows as pools, and some left out. */
  ImportOptions with(Controls rows) {
    Assumed.As role = rows.pools().isEmpty() ? Assumed.As.EXCLUDE : Assumed.As.POOLS;
    return new ImportOptions(
        matrix,
        sheet,
        design.assuming(rows.name(), role),
        sizeFactor,
        Lists.join(exclusions, rows.others()),
        Lists.join(pools, rows.pools()),
        file,
        idColumn,
        dateOrder,
        grouping);
  }

  /** Without what was already done in making the sums, whose file stands for matrix and sheet. */
  ImportOptions after(Sums sums) {
    // A sum may be any number.
    List<Double> codes = sums.cells() == null ? file.missingCodes() : List.of();
    String sheetName = sums.sheetName();
    return new ImportOptions(
        matrix.movedTo(matrix.path(), sums.matrixName(), null),
        sheetName == null ? null : matrix.movedTo(matrix.path(), sheetName, null),
        design,
        sizeFactor,
        exclusions.stream().filter(one -> !sums.excluded().contains(one)).toList(),
        pools,
        new FileOptions(false, null, null, null, null, List.of(), codes, false),
        null,
        dateOrder,
        new Grouping(List.of(), null, null, null));
  }
}
