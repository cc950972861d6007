package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.input.text.TableReader;
import org.iidcheck.internal.input.text.Vendors;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.util.Words;

/** A table with a row for each sample and feature, which is pivoted. */
final class LongTable {
  private final Table table;
  private final int sampleColumn;
  private final int featureColumn;
  private final Reading reading;
  private final boolean ofPlates;
  private final Set<String> repeatedControls = new TreeSet<>();

  private LongTable(Table table, int sampleColumn, int featureColumn, Reading reading) {
    this.table = table;
    this.sampleColumn = sampleColumn;
    this.featureColumn = featureColumn;
    this.reading = reading;
    this.ofPlates = Vendors.is(Vendors.Role.ID_ROW, table.layout().header().get(featureColumn));
  }

  /** Empty unless the table has a column of samples and one of features, and either repeats. */
  static Optional<MatrixFile> read(Source source, char delimiter, Header header, Reading reading) {
    List<String> names = header.names();
    Preview preview = header.preview();
    int sample = sampleColumn(header);
    if (sample < 0) {
      return Optional.empty();
    }
    String asked = reading.geneColumn();
    int feature =
        asked == null
            ? featureColumn(header, sample)
            : header.require(source, asked, "--gene-column");
    int usual = Vendors.preferred(names, Vendors.Role.INTENSITY, Vendors.Role.AMOUNT);
    if (feature < 0 || feature == sample) {
      return Optional.empty();
    }
    boolean samplesRepeat = preview.variety(sample) <= 0.5;
    boolean featuresRepeat = preview.variety(feature) <= 0.5;
    boolean named = usual >= 0 || reading.columns() != null;
    boolean isLong = named ? samplesRepeat || featuresRepeat : samplesRepeat && featuresRepeat;
    if (!isLong || (reading.transpose() && !(usual >= 0 && samplesRepeat))) {
      return Optional.empty();
    }
    if (reading.transpose()) {
      throw source.error(
          "this is a long table, with a row for each sample and feature. Leave out --transpose.");
    }
    int value = valueColumn(source, header, usual, Set.of(sample, feature), reading);
    int[] textual =
        Indices.where(
            names.size(), at -> at == sample || at == feature || reading.inDesign(names.get(at)));
    Table table =
        TableReader.read(
            source,
            new TableLayout(delimiter, names, header.lastLine(), new int[] {value}, textual, '#'),
            reading.decimal(),
            reading.workers());
    try {
      table.requireNumbers(new int[] {0});
      MatrixFile file = new LongTable(table, sample, feature, reading).pivot();
      return Optional.of(
          Vendors.is(Vendors.Role.INTENSITY, names.get(value))
              ? Intensities.of(file, reading)
              : file);
    } finally {
      table.values().close();
    }
  }

  /** A long table whose columns have unknown names shows itself by ids that all repeat alike. */
  static void refuseUnrecognised(Source source, List<String> ids) {
    if (ids.isEmpty() || Collections.frequency(ids, ids.get(0)) < 3) {
      return;
    }
    Map<String, Long> counts =
        ids.stream().collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    if (counts.size() > 1 && counts.values().stream().distinct().count() == 1) {
      throw source.error(
          "every id stands in "
              + Words.count(ids.size() / counts.size(), "row")
              + ", as in a long table with a row for each sample and feature. If it is one, call"
              + " its columns 'sample', 'feature' and 'value'; if not, name the column of ids with"
              + " --gene-column.");
    }
  }

  /** A column of numbers that is called "Run" or "Sample" is a poor second to one of names. */
  private static int sampleColumn(Header header) {
    List<String> names = header.names();
    int[] runs = Indices.where(names.size(), at -> Vendors.is(Vendors.Role.RUN, names.get(at)));
    int[] worded = Arrays.stream(runs).filter(at -> !header.preview().numeric(at)).toArray();
    if (worded.length > 0) {
      return worded[Vendors.preferred(Indices.pick(names, worded), Vendors.Role.RUN)];
    }
    if (Vendors.preferred(names, Vendors.Role.INTENSITY, Vendors.Role.AMOUNT) < 0) {
      return -1;
    }
    // tidyr calls the samples "name" and the numbers "value".
    return runs.length > 0 ? runs[0] : names.contains("value") ? names.indexOf("name") : -1;
  }

  private static int featureColumn(Header header, int sample) {
    List<String> names = header.names();
    int known = Vendors.preferred(names, Vendors.Role.ID);
    int[] worded =
        known >= 0
            ? new int[] {known}
            : Indices.where(names.size(), at -> at != sample && !header.preview().numeric(at));
    return worded.length == 1 ? worded[0] : -1;
  }

  private static int valueColumn(
      Source source, Header header, int usual, Set<Integer> keys, Reading reading) {
    String asked = reading.columns();
    if (asked != null) {
      return header.require(source, asked, "--columns");
    }
    if (usual >= 0) {
      return usual;
    }
    List<String> names = header.names();
    int[] numeric =
        Indices.where(
            names.size(),
            at ->
                !keys.contains(at)
                    && header.preview().numeric(at)
                    && !ColumnNames.identifier(names.get(at))
                    && !reading.inDesign(names.get(at)));
    if (numeric.length != 1) {
      throw source.error(
          header.line(),
          "this is a long table, with a row for each sample and feature. Name its column of values"
              + " with --columns"
              + (numeric.length == 0
                  ? "."
                  : ", from " + Words.quote(Indices.pick(names, numeric)) + "."));
    }
    return numeric[0];
  }

  private String name(int column) {
    return Words.quote(table.layout().header().get(column));
  }

  private MatrixFile pivot() {
    List<String> sampleOfRow = table.column(sampleColumn);
    reading.requireDropped(
        table.source(),
        Stream.concat(table.layout().header().stream(), sampleOfRow.stream().distinct()).toList());
    Map<String, Integer> samples = new LinkedHashMap<>();
    Set<String> summaries = new TreeSet<>();
    Map<String, List<Integer>> rowsOfFeature = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String feature = table.column(featureColumn).get(row);
      if (DelimitedMatrix.isSummaryRow(feature)) {
        summaries.add(feature);
      } else if (DelimitedMatrix.isSummaryRow(sampleOfRow.get(row))) {
        summaries.add(sampleOfRow.get(row));
      } else if (!reading.dropColumns().contains(sampleOfRow.get(row))) {
        samples.putIfAbsent(sampleOfRow.get(row), samples.size());
        rowsOfFeature.computeIfAbsent(feature, unused -> new ArrayList<>()).add(row);
      }
    }
    if (!summaries.isEmpty()) {
      reading.notes().decide("Left out summary rows: " + Words.quote(List.copyOf(summaries)) + ".");
    }
    if (samples.size() < 2) {
      throw OneSample.refusal(table.source(), "no second name in the column " + name(sampleColumn));
    }
    Limits.requireRoom(table.source().name(), rowsOfFeature.size(), samples.size());
    List<String> sampleIds = List.copyOf(samples.keySet());
    Sheet annotations = Sheet.ofColumns(table.source().name(), annotations(samples), sampleIds);
    double[] values = new double[table.rows()];
    table.values().read(0, values.length, values, 0);
    BlockMatrix matrix = new BlockMatrix(samples.size());
    try {
      rowsOfFeature.values().forEach(rows -> matrix.append(feature(rows, values, samples), 1));
    } catch (RuntimeException e) {
      matrix.close();
      throw e;
    }
    PlateControls.warn(repeatedControls, reading.notes());
    reading
        .notes()
        .decide(
            "Read as a long table, with samples in "
                + name(sampleColumn)
                + ", ids in "
                + name(featureColumn)
                + " and values in "
                + name(table.layout().measured()[0])
                + ". A pair with no row is missing. --gene-column and --columns choose others.");
    return MatrixFile.of(
        RawMatrix.whole(List.copyOf(rowsOfFeature.keySet()), sampleIds, matrix),
        annotations.columns().isEmpty() ? null : annotations,
        reading.workers());
  }

  /** A protein's value may stand again in the row of each of its peptides. */
  private double[] feature(List<Integer> rows, double[] values, Map<String, Integer> samples) {
    double[] feature = new double[samples.size()];
    Arrays.fill(feature, Double.NaN);
    for (int row : rows) {
      String sample = table.column(sampleColumn).get(row);
      int j = Objects.requireNonNull(samples.get(sample));
      if (Double.isNaN(feature[j])) {
        feature[j] = values[row];
      } else if (!Double.isNaN(values[row]) && values[row] != feature[j]) {
        if (ofPlates && PlateControls.isControl(sample)) {
          repeatedControls.add(sample);
          continue;
        }
        throw table
            .source()
            .error(
                "row "
                    + (row + 1)
                    + " below the header gives "
                    + Words.quote(table.column(featureColumn).get(row))
                    + " a second value in sample "
                    + Words.quote(sample)
                    + ". Name a column that tells such rows apart with --gene-column, rename a"
                    + " sample that was run twice, or leave it out with --drop-columns.");
      }
    }
    return feature;
  }

  /** The columns of the design that the sample sheet lacks. */
  private Map<String, List<String>> annotations(Map<String, Integer> samples) {
    Map<String, List<String>> annotations = new LinkedHashMap<>();
    Sheet sheet = reading.sheet();
    for (int column : table.layout().textual()) {
      String name = table.layout().header().get(column);
      if (!reading.inDesign(name) || (sheet != null && sheet.find(name) >= 0)) {
        continue;
      }
      Map<String, String> cells = new LinkedHashMap<>();
      for (int row = 0; row < table.rows(); row++) {
        String sample = table.column(sampleColumn).get(row);
        String cell = table.column(column).get(row);
        if (samples.containsKey(sample)
            && !cells.computeIfAbsent(sample, unused -> cell).equals(cell)
            && !(ofPlates && PlateControls.isControl(sample))) {
          throw table
              .source()
              .error(
                  "the rows of sample "
                      + Words.quote(sample)
                      + " differ in the column "
                      + name(column)
                      + ". Give each sample one value of it in a sheet, with --input.");
        }
      }
      annotations.put(
          name, samples.keySet().stream().map(id -> cells.getOrDefault(id, "")).toList());
    }
    return annotations;
  }
}
