package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** Turns the rows of a long table into a matrix. */
final class Pivot {
  private final Table table;
  private final int[] sampleColumns;
  private final int[] featureColumns;
  private final Reading reading;
  private final boolean ofWells;
  private final List<String> sampleOfRow;
  private final List<String> symbolOfRow;
  private final int[] rows;
  private final double[] values;
  private boolean averaged;

  /**
   * Of {@code featureColumns}, the first {@code sure} are the id, and the others join it if need
   * be.
   */
  Pivot(Table table, int[] sampleColumns, int[] featureColumns, int sure, Reading reading) {
    this.table = table;
    this.reading = reading;
    this.ofWells = Role.CYCLES.is(table.measuredName(0));
    int[] fractions =
        varying(Role.FRACTION).filter(at -> !reading.inDesign(table.name(at))).toArray();
    this.sampleColumns =
        fractions.length == 0 ? sampleColumns : ofFractions(sampleColumns, fractions);
    this.sampleOfRow = joined(this.sampleColumns);
    List<String> ids = table.column(featureColumns[0]);
    Map<String, List<String>> columns = table.columns();
    columns.put("well id", ofWells ? sampleOfRow : List.of());
    // tidyr's column "name" holds the samples.
    Arrays.stream(this.sampleColumns)
        .mapToObj(table::name)
        .filter(Role.SYMBOL::is)
        .forEach(columns::remove);
    MarkedRows marked = MarkedRows.of(ids, sampleOfRow, columns, reading);
    this.symbolOfRow = marked.symbols();
    this.rows =
        Role.ID_ROW.is(table.name(featureColumns[0]))
            ? MarkedRows.firstRuns(marked.kept(), sampleOfRow, pairs(ids), reading.notes())
            : marked.kept();
    this.values = settledValues();
    this.featureColumns = identifying(ArrayUtils.addAll(featureColumns, fractions), sure);
  }

  private IntStream varying(Role role) {
    return Arrays.stream(table.layout().textual())
        .filter(at -> role.is(table.name(at)))
        .filter(at -> table.column(at).stream().distinct().limit(2).count() > 1);
  }

  /** Where each run is one fraction of a sample, other columns must name the sample. */
  private int[] ofFractions(int[] runs, int[] fractions) {
    int[] both = ArrayUtils.addAll(runs, fractions);
    if (joined(both).stream().distinct().count() > joined(runs).stream().distinct().count()) {
      return runs;
    }
    int[] specimens = varying(Role.SPECIMEN).toArray();
    if (specimens.length == 0) {
      throw table.error(
          "its runs are fractions, as {} shows, and no samples. Add a column 'BioReplicate' that"
              + " names each run's sample.",
          name(fractions));
    }
    reading.decide(
        "The runs are fractions, as {} shows, so those of one sample were joined.",
        name(fractions));
    return ArrayUtils.addAll(specimens, ArrayUtils.remove(runs, 0));
  }

  /** With NaN for all that is no measurement, so that it is not averaged. Frees the table's. */
  private double[] settledValues() {
    RawMatrix all = RawMatrix.whole(sampleOfRow, List.of(table.measuredName(0)), table.values());
    MissingCodes.blank(all, reading.asked().missingCodes(), reading.notes(), reading.workers());
    boolean failed = ofWells && !reading.asked().keepZeros();
    long zeros = failed ? Change.blank(0, all, reading.notes(), reading.workers()) : 0;
    if (zeros > 0) {
      reading.decide(
          "Took {} with 0 cycles as failed; --zero value keeps them.", Words.count(zeros, "well"));
    }
    try (all) {
      return all.toMatrix().values();
    }
  }

  /** Each row's cells in some columns, as one name. */
  private List<String> joined(int[] columns) {
    IntFunction<Stream<String>> parts =
        row -> Arrays.stream(columns).mapToObj(at -> plainDigits(table.column(at).get(row)));
    return columns.length == 1
        ? table.column(columns[0])
        : Lists.each(table.rows(), row -> parts.apply(row).collect(Collectors.joining("_")));
  }

  /** A charge is the same in whatever script it was typed. */
  private static String plainDigits(String cell) {
    return cell.length() == 1 && Character.isDigit(cell.charAt(0))
        ? Integer.toString(Character.digit(cell.charAt(0), 10))
        : cell;
  }

  /**
   * The id, with each further column that leaves fewer pairs of a feature and a sample with two
   * values.
   */
  private int[] identifying(int[] columns, int sure) {
    int[] chosen = Arrays.copyOf(columns, sure);
    long clashes = sure < columns.length ? clashes(chosen) : 0;
    for (int k = sure; k < columns.length && clashes > 0; k++) {
      int[] more = ArrayUtils.add(chosen, columns[k]);
      long left = clashes(more);
      chosen = left < clashes ? more : chosen;
      clashes = left;
    }
    return chosen;
  }

  /** Each row's id and sample. */
  private List<List<String>> pairs(List<String> ids) {
    return Lists.view(ids.size(), row -> List.of(ids.get(row), sampleOfRow.get(row)));
  }

  private long clashes(int[] columns) {
    List<List<String>> pairs = pairs(joined(columns));
    Map<List<String>, Double> first = new HashMap<>();
    return Arrays.stream(rows)
        .filter(row -> !Double.isNaN(values[row]))
        .filter(row -> first.computeIfAbsent(pairs.get(row), unused -> values[row]) != values[row])
        .count();
  }

  private String name(int... columns) {
    return Words.quote(Indices.pick(table.layout().header(), columns));
  }

  MatrixFile file() {
    List<String> featureOfRow = joined(featureColumns);
    reading.requireDropped(
        table.source(),
        Stream.concat(table.layout().header().stream(), sampleOfRow.stream().distinct()).toList());
    Map<String, Integer> samples = new LinkedHashMap<>();
    Map<String, List<Integer>> rowsOfFeature = new LinkedHashMap<>();
    for (int row : rows) {
      String sample = sampleOfRow.get(row);
      if (!reading.dropped(sample)) {
        samples.putIfAbsent(sample, samples.size());
        rowsOfFeature.computeIfAbsent(featureOfRow.get(row), unused -> new ArrayList<>()).add(row);
      }
    }
    if (samples.size() < 2) {
      throw OneSample.refusal(
          table.source(), "no second name in the column " + name(sampleColumns));
    }
    Limits.requireRoom(table.source().name(), rowsOfFeature.size(), samples.size());
    List<String> sampleIds = List.copyOf(samples.keySet());
    Sheet annotations = Sheet.ofColumns(table.source().name(), annotations(samples), sampleIds);
    BlockMatrix matrix = reading.temporary().matrix(samples.size());
    rowsOfFeature.forEach((id, own) -> matrix.append(feature(id, own, samples), 1));
    reading.decide(
        "Read as a long table, with samples in {}, ids in {} and values in {}. A pair with no row"
            + " is missing. --gene-column and --columns choose others.",
        name(sampleColumns),
        name(featureColumns),
        name(table.layout().measured()[0]));
    if (averaged) {
      reading.decide(
          "The wells of one sample and target were averaged, without those that have no"
              + " value.");
    }
    int[] firstRows = rowsOfFeature.values().stream().mapToInt(own -> own.get(0)).toArray();
    return new MatrixFile(
        RawMatrix.whole(List.copyOf(rowsOfFeature.keySet()), sampleIds, matrix)
            .named(symbolOfRow.isEmpty() ? null : Indices.pick(symbolOfRow, firstRows)),
        Role.INTENSITY.is(table.measuredName(0))
            ? Stated.INTENSITIES
            : ofWells ? Stated.CT : Stated.NOTHING,
        annotations.columns().isEmpty() ? null : annotations);
  }

  /** A protein's value may stand again in the row of each of its peptides. */
  private double[] feature(String id, List<Integer> own, Map<String, Integer> samples) {
    double[] feature = new double[samples.size()];
    int[] wells = new int[feature.length];
    Arrays.fill(feature, Double.NaN);
    for (int row : own) {
      String sample = sampleOfRow.get(row);
      int j = Objects.requireNonNull(samples.get(sample));
      if (Double.isNaN(values[row])) {
        continue;
      }
      if (wells[j]++ == 0) {
        feature[j] = values[row];
      } else if (ofWells) {
        feature[j] += (values[row] - feature[j]) / wells[j];
        averaged = true;
      } else if (values[row] != feature[j]) {
        throw table.error(
            "row {} below the header gives '{}' a second value in sample '{}'. Give --gene-column"
                + " the columns that together tell such rows apart, separated by commas; or rename"
                + " a sample that was run twice, or leave it out with --drop-columns.",
            row + 1,
            id,
            sample);
      }
    }
    return feature;
  }

  /** The columns of the design that the sample sheet lacks. */
  private Map<String, List<String>> annotations(Map<String, Integer> samples) {
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    Sheet sheet = reading.sheet();
    for (int column : table.layout().textual()) {
      String name = table.name(column);
      if (!reading.inDesign(name) || (sheet != null && sheet.find(name) >= 0)) {
        continue;
      }
      Map<String, String> cells = new LinkedHashMap<>();
      for (int row : rows) {
        String sample = sampleOfRow.get(row);
        String cell = table.column(column).get(row);
        if (samples.containsKey(sample)
            && !cells.computeIfAbsent(sample, unused -> cell).equals(cell)) {
          throw table.error(
              "the rows of sample '{}' differ in the column {}. Give each sample one value of it in"
                  + " a sheet, with --input.",
              sample,
              name(column));
        }
      }
      annotations.put(
          name, samples.keySet().stream().map(id -> cells.getOrDefault(id, "")).toList());
    }
    return annotations;
  }
}
