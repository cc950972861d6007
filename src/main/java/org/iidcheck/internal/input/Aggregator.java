package org.iidcheck.internal.input;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.iidcheck.internal.input.cells.CellMatrix;
import org.iidcheck.internal.input.cells.RawCounts;
import org.iidcheck.internal.input.cells.Totals;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Columns;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a study once for --aggregate and --split.
 *
 * @param vouchedFor whether the user says that the values are counts
 */
public record Aggregator(ImportOptions options, boolean vouchedFor, Notes notes, Workers workers) {
  /** No library is read in more lanes, and no cell of a droplet has this many reads. */
  private static final int MOST_LANES = 32;

  private static final int FEWEST_READS_OF_LANE = 100_000;

  /** The caller closes the values. */
  public static Sums read(
      @Nullable MemoryInput values, ImportOptions options, boolean vouchedFor, Workers workers) {
    Notes notes = new Notes();
    Aggregator aggregator = new Aggregator(options, vouchedFor, notes, workers);
    Function<StudyFiles, Sums> use =
        options.grouping().summed() ? aggregator::summed : aggregator::split;
    return StudyFiles.read(values, options, notes, workers, use);
  }

  private Sums split(StudyFiles files) {
    MatrixFile file = files.matrix();
    try (RawMatrix all = file.matrix()) {
      Roster roster = Roster.listed(file, files.sheet(), options, notes).chosen(options, notes);
      Membership members = Membership.of(roster.annotations(), options, notes);
      int[] columns = new int[members.names().size()];
      for (int place : Indices.where(roster.columns().length, i -> members.sumOf()[i] >= 0)) {
        columns[members.sumOf()[place]] = roster.columns()[place];
      }
      GeneMatrix values = BlockMatrix.copyOf(all.ofSamples(columns), workers);
      return sums(file, values, roster, members);
    }
  }

  private Sums summed(StudyFiles files) {
    CellMatrix cells = files.cells();
    Sheet sheet = files.sheet();
    Attached rows = sheet == null ? null : new SheetOfCells(cells, options, notes).attach(sheet);
    Roster roster =
        Roster.listed(cells.cellIds(), rows, cells.annotations(), options, notes)
            .chosen(options, notes);
    Membership members = Membership.of(roster.annotations(), options, notes);
    List<Double> codes = options.file().missingCodes();
    RawCounts first = RawCounts.of(cells.values(), codes);
    if (first.negative() || !(first.counts() || vouchedFor)) {
      throw notCounts("it", first.example(), cells);
    }
    int[] sumOf = new int[cells.cellIds().size()];
    Arrays.fill(sumOf, -1);
    for (int place = 0; place < roster.columns().length; place++) {
      sumOf[roster.columns()[place]] = members.sumOf()[place];
    }
    RawMatrix totals =
        Totals.of(options.matrix(), cells, sumOf, members.names(), settled(codes, cells), workers);
    List<RawCounts> ofSums = RawCounts.ofColumns(totals);
    for (int sum = 0; sum < ofSums.size(); sum++) {
      if (!vouchedFor && first.contradicts(ofSums.get(sum))) {
        totals.close();
        throw notCounts(
            "the sum " + Words.quote(members.names().get(sum)), ofSums.get(sum).example(), cells);
      }
    }
    if (!first.counts()) {
      notes.warn(
          "The values were summed as counts, as --transform says, though many are like {}. Sums of"
              + " normalized values are no counts.",
          first.example());
    }
    Stated stated = first.counts() ? Stated.COUNTS : Stated.NOTHING;
    MatrixFile file = new MatrixFile(totals, cells.geneIds().size(), stated, null, false);
    return sums(file, totals, roster, members);
  }

  /** A code of --missing makes its sum missing. Any other negative would be lost in the sum. */
  private DoubleUnaryOperator settled(List<Double> codes, CellMatrix cells) {
    boolean coded = !codes.isEmpty();
    if (codes.contains(0.0)) {
      throw new UserError(
          "--aggregate adds up counts, of which 0 is one. Take it out of --missing.");
    } else if (coded) {
      notes.decide("A sum is missing where one of its cells has a number of --missing.");
    }
    return value -> {
      if (coded && codes.contains(value)) {
        return Double.NaN;
      } else if (value < 0) {
        throw notCounts("it", Words.number(value, 7), cells);
      }
      return value;
    };
  }

  private UserError notCounts(String holder, String example, CellMatrix cells) {
    return options.error(
        "--aggregate needs raw counts, and {} has values such as {}. {}{}",
        holder,
        example,
        cells.advice(),
        example.startsWith("-")
            ? " If that means no value, give it as --missing."
            : " If these are estimated counts, give --transform logcpm.");
  }

  private Sums sums(MatrixFile file, GeneMatrix values, Roster roster, Membership members) {
    SumColumns carried = SumColumns.of(roster.annotations(), members, workers);
    boolean summed = options.grouping().summed();
    return new Sums(
        options.matrix().name(),
        options.sheetName(),
        List.copyOf(file.matrix().geneIds()),
        file.matrix().geneNames(),
        members.names(),
        values,
        file.genesRead(),
        file.stated(),
        carried.columns(),
        carried.faults(),
        roster.annotations().tables().stream().anyMatch(Sheet::literal),
        members.split(),
        options.grouping().aggregate(),
        options.exclusions(),
        summed ? members.sizes() : null,
        summed && ofCells(members.sizes(), values),
        notes);
  }

  private static boolean ofCells(int[] sizes, GeneMatrix values) {
    IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
    return range.getMax() > MOST_LANES
        || (range.getMax() >= Sums.FEWEST_CELLS
            && Arrays.stream(Columns.sums(values)).sum()
                < (double) FEWEST_READS_OF_LANE * range.getSum());
  }
}
