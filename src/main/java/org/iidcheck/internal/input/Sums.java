package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.cells.RawCounts;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a matrix leaves for --aggregate and --split: the sums of all parts, and what
 * is known of each. With --split alone, each sample is its own sum.
 *
 * @param names they repeat from part to part
 * @param columns those of the sheets that have one value in each sum
 * @param faults the others
 * @param literal as for a {@link Sheet}
 * @param split each sum's part; null without --split
 * @param aggregate the columns of that option, and {@code excluded} the conditions of --exclude
 * @param cells how many of the matrix's columns each sum has; null without --aggregate
 * @param ofCells whether those are single cells, and not lanes
 */
public record Sums(
    @Stored("matrix_name") String matrixName,
    @Stored("sheet_name") @Nullable String sheetName,
    @Stored("gene_ids") List<String> geneIds,
    @Stored("gene_names") @Nullable List<String> geneNames,
    @Stored("names") List<String> names,
    @Stored("values") GeneMatrix values,
    @Stored("genes_read") int genesRead,
    @Stored("stated") Stated stated,
    @Stored("columns") List<Factor> columns,
    @Stored("faults") List<Fault> faults,
    @Stored("literal") boolean literal,
    @Stored("split") @Nullable Factor split,
    @Stored("aggregate") List<String> aggregate,
    @Stored("excluded") List<String> excluded,
    @Stored("cells") int @Nullable [] cells,
    @Stored("of_cells") boolean ofCells,
    @Stored("notes") Notes notes)
    implements Loaded {
  /** The usual least size of a pseudobulk sample, as in muscat (Crowell et al. 2020). */
  static final int FEWEST_CELLS = 10;

  /** Why a column cannot be used. */
  public record Fault(@Stored("column") String column, @Stored("message") String message) {}

  /** The sums that one analysis takes, with their cells. */
  record Part(MatrixFile file, int @Nullable [] cells, boolean ofCells) {
    /** Of some of its samples. The copy outlives the study, whose values are changed in place. */
    @Nullable Summed summed(int[] samples, Workers workers) {
      RawMatrix all = file.matrix();
      if (cells == null) {
        return null;
      }
      BlockMatrix counts = BlockMatrix.copyOf(all.ofSamples(samples), workers);
      return new Summed(Indices.pick(cells, samples), ofCells, all.geneIds(), counts);
    }
  }

  /** The values of --split; none without it. */
  public List<String> parts() {
    return split == null ? List.of() : split.levels();
  }

  Part part(ImportOptions.Grouping asked, Notes into, Workers workers) {
    into.decisions().addAll(notes.decisions());
    into.warnings().addAll(notes.warnings());
    into.inR().addAll(notes.inR());
    int[] own = members(asked, into);
    List<RawCounts> held = RawCounts.ofColumns(values.ofSamples(own));
    int[] empty = Indices.where(own.length, place -> held.get(place).empty());
    int[] filled = Indices.pick(own, Indices.without(own.length, empty));
    if (empty.length > 0) {
      into.warn(
          "Left out what has no counts at all: '{}'.",
          Indices.pick(names, Indices.pick(own, empty)));
    }

    int[] kept = cells == null ? filled : largeEnough(filled, cells, asked, into);
    List<String> ids = Indices.pick(names, kept);
    Map<String, List<String>> table = new LinkedHashMap<>();
    columns.forEach(
        column -> table.put(column.name(), Arrays.stream(kept).mapToObj(column::label).toList()));
    faults.forEach(fault -> table.put(fault.column(), Collections.nCopies(kept.length, "")));
    Sheet sheet =
        Sheet.ofColumns(Objects.requireNonNullElse(sheetName, matrixName), table, ids)
            .withFaults(faults.stream().collect(Collectors.toMap(Fault::column, Fault::message)));
    BlockMatrix copy = BlockMatrix.copyOf(values.ofSamples(kept), workers);
    RawMatrix matrix = RawMatrix.whole(geneIds, ids, copy).named(geneNames);
    return new Part(
        new MatrixFile(matrix, genesRead, stated, literal ? sheet.takenLiterally() : sheet, false),
        cells == null ? null : Indices.pick(cells, kept),
        ofCells);
  }

  private int[] members(ImportOptions.Grouping asked, Notes into) {
    if (split == null) {
      return Indices.upTo(names.size());
    }
    String value = asked.splitValue();
    if (value == null || !split.levels().contains(value)) {
      throw UserError.of(
          "{}: one analysis takes one value of '{}'{} Choose from '{}' with --split-value.",
          matrixName,
          split.name(),
          value == null ? "." : ", and " + Words.quote(value) + " is none.",
          split.levels());
    }
    into.decide(
        "This is the part of the study with '{}'.", Annotations.condition(split.name(), value));
    return split.members(split.levels().indexOf(value));
  }

  private int[] largeEnough(int[] own, int[] sizes, ImportOptions.Grouping asked, Notes into) {
    int fewest = Objects.requireNonNullElse(asked.minCells(), ofCells ? FEWEST_CELLS : 1);
    String noun = ofCells ? "cell" : "column";
    int[] kept = Indices.filter(own, sum -> sizes[sum] >= fewest);
    int[] small = Indices.filter(own, sum -> sizes[sum] < fewest);
    if (kept.length < 2) {
      throw UserError.of(
          "{}: at least 2 sums of {} or more are needed, and {} has {}{}",
          Origin.fileName(matrixName),
          Words.count(fewest, noun),
          split == null ? "it" : Words.quote(String.valueOf(asked.splitValue())),
          kept.length,
          small.length > 0
              ? ". --min-cells can let smaller ones in."
              : ". Give --aggregate the column that tells the samples apart.");
    }
    IntSummaryStatistics range = Arrays.stream(Indices.pick(sizes, kept)).summaryStatistics();
    into.decide(
        "Summed {} by '{}' into {}, of {}{} each.",
        Words.count(range.getSum(), noun),
        aggregate,
        Words.count(kept.length, "sample"),
        range.getMin() < range.getMax() ? Words.count(range.getMin()) + " to " : "",
        Words.count(range.getMax()));
    if (small.length > 0) {
      IntFunction<String> sized =
          sum -> names.get(sum) + " (" + Words.count(sizes[sum], noun) + ")";
      into.warn(
          "Left out {} of fewer than {} (--min-cells): {}.",
          Words.count(small.length, "sum"),
          Words.count(fewest, noun),
          Words.list(Arrays.stream(small).mapToObj(sized).toList()));
    }
    return kept;
  }
}
