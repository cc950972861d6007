package org.iidcheck.internal.input.formats;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.input.text.TableLayout;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;

/** Recognises a table with a row for each sample and feature, and finds its columns. */
record LongTable(Header header, Reading reading) {
  /** Empty unless the table has a column of samples and one of features, and either repeats. */
  Optional<MatrixFile> read() {
    // An export of qPCR has an empty "Quantity" beside its cycles.
    int usual = Role.preferred(header.names(), Role.CYCLES, Role.INTENSITY, Role.AMOUNT);
    int sample = sampleColumn(usual >= 0);
    if (sample < 0) {
      return Optional.empty();
    }
    int[] asked = askedColumns();
    int feature = asked.length == 0 ? featureColumn(sample) : asked[0];
    if (feature < 0 || feature == sample) {
      return Optional.empty();
    }
    boolean samplesRepeat = header.column(sample).variety() <= 0.5;
    boolean featuresRepeat = header.column(feature).variety() <= 0.5;
    boolean named = usual >= 0 || reading.asked().columns() != null;
    boolean isLong = named ? samplesRepeat || featuresRepeat : samplesRepeat && featuresRepeat;
    if (!isLong || (reading.transpose() && !(usual >= 0 && samplesRepeat))) {
      return Optional.empty();
    }
    String format = "a long table, with a row for each sample and feature";
    reading.asked().allow(header.source(), format, "--columns", "--gene-column", "--decimal");
    int[] measured = {valueColumn(usual, Set.of(sample, feature))};
    int[] samples = withParts(sample, Role.RUN_PART);
    int[] features = asked.length > 1 ? asked : withParts(feature, Role.ID_PART);
    TableLayout layout =
        header.layout(measured, textual(ArrayUtils.addAll(samples, features)), false);
    Table table = reading.table(header.source(), layout, true);
    table.requireNumbers(new int[] {0});
    return Optional.of(
        new Pivot(table, samples, features, Math.max(1, asked.length), reading).file());
  }

  private int[] textual(int[] keys) {
    boolean fractions = Role.FRACTION.among(header.names()).length > 0;
    return header.where(
        column ->
            ArrayUtils.contains(keys, column.index())
                || reading.inDesign(column.name())
                || MarkedRows.marks(column.name(), reading)
                || column.is(Role.SYMBOL)
                || (fractions && (column.is(Role.FRACTION) || column.is(Role.SPECIMEN))));
  }

  /** Those of --gene-column: one or, separated by commas, several. */
  private int[] askedColumns() {
    List<String> names = header.names();
    return Stream.ofNullable(reading.asked().geneColumn())
        .flatMap(
            asked -> names.contains(asked) ? Stream.of(asked) : Stream.of(asked.split(",", -1)))
        .mapToInt(name -> Header.require(header.source(), names, name.strip(), "--gene-column"))
        .toArray();
  }

  private int[] withParts(int first, Role role) {
    return ArrayUtils.addFirst(header.where(part -> part.index() != first && part.is(role)), first);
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
          "every id stands in {}, as in a long table with a row for each sample and feature. If it"
              + " is one, call its columns 'sample', 'feature' and 'value'; if not, name the column"
              + " of ids with --gene-column.",
          Words.count(ids.size() / counts.size(), "row"));
    }
  }

  /** A column of numbers that is called "Run" or "Sample" is a poor second to one of names. */
  private int sampleColumn(boolean valuesKnown) {
    List<String> names = header.names();
    int[] worded = header.where(column -> column.is(Role.RUN) && !column.numeric());
    int[] candidates = worded.length > 0 || !valuesKnown ? worded : Role.RUN.among(names);
    if (candidates.length > 0) {
      return candidates[Role.preferred(Indices.pick(names, candidates), Role.RUN)];
    }
    // tidyr calls the samples "name" and the numbers "value".
    return names.contains("value") ? names.indexOf("name") : -1;
  }

  private int featureColumn(int sample) {
    int known = Role.preferred(header.names(), Role.ID);
    int[] worded = header.where(column -> column.index() != sample && !column.numeric());
    return known < 0 && worded.length == 1 ? worded[0] : known;
  }

  private int valueColumn(int usual, Set<Integer> keys) {
    List<String> names = header.names();
    String asked = reading.asked().columns();
    if (asked != null) {
      return Header.require(header.source(), names, asked, "--columns");
    }
    if (usual >= 0) {
      return usual;
    }
    Predicate<Column> isKey = column -> keys.contains(column.index()) || column.is(Role.ANY_ID);
    int[] numeric =
        header.where(one -> one.numeric() && !isKey.test(one) && !reading.inDesign(one.name()));
    if (numeric.length != 1) {
      throw header.error(
          "this is a long table, with a row for each sample and feature. Name its column of values"
              + " with --columns{}",
          numeric.length == 0 ? "." : ", from " + Words.quote(Indices.pick(names, numeric)) + ".");
    }
    return numeric[0];
  }
}
