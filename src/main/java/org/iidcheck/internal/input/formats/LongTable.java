package org.iidcheck.internal.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Words;

/** A table with a row for each sample and feature, which is pivoted. */
final class LongTable {
  private final Table table;
  private final int[] sampleColumns;
  private final int[] featureColumns;
  private final Reading reading;
  private final boolean ofPlates;
  private final boolean ofWells;
  private final List<String> sampleOfRow;
  private final double[] values;
  private final Set<String> repeatedControls = new TreeSet<>();
  private boolean averaged;

  /**
   * Of {@code featureColumns}, the first {@code sure} are the id, and the others join it if need
   * be.
   */
  private LongTable(
      Table table, int[] sampleColumns, int[] featureColumns, int sure, Reading reading) {
    List<String> names = table.layout().header();
    this.table = table;
    this.sampleColumns = sampleColumns;
    this.reading = reading;
    this.ofPlates = Vendors.is(Vendors.Role.ID_ROW, names.get(featureColumns[0]));
    this.ofWells = Vendors.is(Vendors.Role.CYCLES, table.measuredName(0));
    this.sampleOfRow = joined(sampleColumns);
    this.values = table.values().toMatrix().values();
    this.featureColumns = identifying(featureColumns, sure);
  }

  /** Each row's cells in some columns, as one name. */
  private List<String> joined(int[] columns) {
    return columns.length == 1
        ? table.column(columns[0])
        : IntStream.range(0, table.rows())
            .mapToObj(
                row ->
                    Arrays.stream(columns)
                        .mapToObj(at -> plainDigits(table.column(at).get(row)))
                        .collect(Collectors.joining("_")))
            .toList();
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
      int[] more = IntStream.concat(Arrays.stream(chosen), IntStream.of(columns[k])).toArray();
      long left = clashes(more);
      chosen = left < clashes ? more : chosen;
      clashes = left;
    }
    return chosen;
  }

  private long clashes(int[] columns) {
    List<String> ids = joined(columns);
    Map<List<String>, Double> first = new HashMap<>();
    return IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]))
        .filter(
            row ->
                first.computeIfAbsent(
                        List.of(ids.get(row), sampleOfRow.get(row)), unused -> values[row])
                    != values[row])
        .count();
  }

  /** Empty unless the table has a column of samples and one of features, and either repeats. */
  static Optional<MatrixFile> read(Source source, char delimiter, Header header, Reading reading) {
    List<String> names = header.names();
    Preview preview = header.preview();
    int sample = sampleColumn(header);
    if (sample < 0) {
      return Optional.empty();
    }
    int[] asked = askedColumns(source, header, reading);
    int feature = asked.length == 0 ? featureColumn(header, sample) : asked[0];
    int usual = usualValues(names);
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
    int[] samples = withParts(new int[] {sample}, names, Vendors.Role.RUN_PART);
    int[] features =
        asked.length > 1 ? asked : withParts(new int[] {feature}, names, Vendors.Role.ID_PART);
    int[] textual =
        Stream.of(
                samples,
                features,
                Indices.where(names.size(), at -> reading.inDesign(names.get(at))))
            .flatMapToInt(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    Table table =
        TableReader.read(
            source,
            new TableLayout(delimiter, names, header.lastLine(), new int[] {value}, textual, '#'),
            reading.decimal(),
            reading.workers());
    try {
      table.requireNumbers(new int[] {0});
      LongTable rows = new LongTable(table, samples, features, Math.max(1, asked.length), reading);
      MatrixFile file = rows.pivot();
      return Optional.of(
          Vendors.is(Vendors.Role.INTENSITY, names.get(value))
              ? Intensities.of(file, reading)
              : rows.ofWells ? file.stating(Stated.CT) : file);
    } finally {
      table.values().close();
    }
  }

  /** An export of qPCR has an empty "Quantity" beside its cycles. */
  private static int usualValues(List<String> names) {
    return Vendors.preferred(
        names, Vendors.Role.CYCLES, Vendors.Role.INTENSITY, Vendors.Role.AMOUNT);
  }

  /** Those of --gene-column: one or, separated by commas, several. */
  private static int[] askedColumns(Source source, Header header, Reading reading) {
    return Stream.ofNullable(reading.geneColumn())
        .flatMap(
            asked ->
                header.names().contains(asked) ? Stream.of(asked) : Stream.of(asked.split(",", -1)))
        .mapToInt(name -> header.require(source, name.strip(), "--gene-column"))
        .toArray();
  }

  private static int[] withParts(int[] first, List<String> names, Vendors.Role role) {
    return IntStream.concat(
            Arrays.stream(first),
            IntStream.range(0, names.size()).filter(at -> Vendors.is(role, names.get(at))))
        .distinct()
        .toArray();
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
    if (usualValues(names) < 0) {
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

  private String name(int... columns) {
    return Words.quote(Indices.pick(table.layout().header(), columns));
  }

  private MatrixFile pivot() {
    List<String> featureOfRow = joined(featureColumns);
    reading.requireDropped(
        table.source(),
        Stream.concat(table.layout().header().stream(), sampleOfRow.stream().distinct()).toList());
    Map<String, Integer> samples = new LinkedHashMap<>();
    Set<String> summaries = new TreeSet<>();
    Map<String, List<Integer>> rowsOfFeature = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String feature = featureOfRow.get(row);
      String first = table.column(featureColumns[0]).get(row);
      if (WideTable.isSummaryRow(first)) {
        summaries.add(first);
      } else if (WideTable.isSummaryRow(sampleOfRow.get(row))) {
        summaries.add(sampleOfRow.get(row));
      } else if (!reading.dropColumns().contains(sampleOfRow.get(row))
          && !isControlWell(sampleOfRow.get(row))) {
        samples.putIfAbsent(sampleOfRow.get(row), samples.size());
        rowsOfFeature.computeIfAbsent(feature, unused -> new ArrayList<>()).add(row);
      }
    }
    if (!summaries.isEmpty()) {
      reading.notes().decide("Left out summary rows: " + Words.quote(List.copyOf(summaries)) + ".");
    }
    if (samples.size() < 2) {
      throw OneSample.refusal(
          table.source(), "no second name in the column " + name(sampleColumns));
    }
    Limits.requireRoom(table.source().name(), rowsOfFeature.size(), samples.size());
    List<String> sampleIds = List.copyOf(samples.keySet());
    Sheet annotations = Sheet.ofColumns(table.source().name(), annotations(samples), sampleIds);
    BlockMatrix matrix = new BlockMatrix(samples.size());
    try {
      rowsOfFeature.forEach((id, rows) -> matrix.append(feature(id, rows, samples), 1));
    } catch (RuntimeException e) {
      matrix.close();
      throw e;
    }
    PlateControls.warn(repeatedControls, reading.notes());
    reading
        .notes()
        .decide(
            "Read as a long table, with samples in "
                + name(sampleColumns)
                + ", ids in "
                + name(featureColumns)
                + " and values in "
                + name(table.layout().measured()[0])
                + ". A pair with no row is missing. --gene-column and --columns choose others.");
    if (averaged) {
      reading
          .notes()
          .decide(
              "The wells of one sample and target were averaged, without those that have no"
                  + " value.");
    }
    return MatrixFile.of(
        RawMatrix.whole(List.copyOf(rowsOfFeature.keySet()), sampleIds, matrix),
        annotations.columns().isEmpty() ? null : annotations,
        reading.workers());
  }

  /** A well without a template has no sample, or one called NTC. */
  private boolean isControlWell(String sample) {
    return ofWells && sample.matches("(?i)|ntc|h2o|water");
  }

  /** A protein's value may stand again in the row of each of its peptides. */
  private double[] feature(String id, List<Integer> rows, Map<String, Integer> samples) {
    double[] feature = new double[samples.size()];
    int[] wells = new int[feature.length];
    Arrays.fill(feature, Double.NaN);
    for (int row : rows) {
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
                    + Words.quote(id)
                    + " a second value in sample "
                    + Words.quote(sample)
                    + ". Give --gene-column the columns that together tell such rows apart,"
                    + " separated by commas; or rename a sample that was run twice, or leave it out"
                    + " with --drop-columns.");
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
        String sample = sampleOfRow.get(row);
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
