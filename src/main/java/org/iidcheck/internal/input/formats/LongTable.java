package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Table;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Words;

/** Recognises a table with a row for each sample and feature, and finds its columns. */
final class LongTable {
  private LongTable() {}

  /** Empty unless the table has a column of samples and one of features, and either repeats. */
  static Optional<MatrixFile> read(Source source, Header header, Reading reading) {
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
    boolean named = usual >= 0 || reading.asked().columns() != null;
    boolean isLong = named ? samplesRepeat || featuresRepeat : samplesRepeat && featuresRepeat;
    if (!isLong || (reading.transpose() && !(usual >= 0 && samplesRepeat))) {
      return Optional.empty();
    }
    reading
        .asked()
        .allow(
            source,
            "a long table, with a row for each sample and feature",
            "--columns",
            "--gene-column",
            "--decimal");
    int value = valueColumn(source, header, usual, Set.of(sample, feature), reading);
    int[] samples = withParts(new int[] {sample}, names, Role.RUN_PART);
    int[] features = asked.length > 1 ? asked : withParts(new int[] {feature}, names, Role.ID_PART);
    boolean fractions = Role.FRACTION.among(names).length > 0;
    IntPredicate wanted =
        at ->
            reading.inDesign(names.get(at))
                || MarkedRows.marks(names.get(at), reading)
                || Role.SYMBOL.is(names.get(at))
                || (fractions
                    && (Role.FRACTION.is(names.get(at)) || Role.SPECIMEN.is(names.get(at))));
    int[] textual =
        Stream.of(samples, features, Indices.where(names.size(), wanted))
            .flatMapToInt(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    Table table = reading.table(source, header.layout(new int[] {value}, textual, false), true);
    try {
      table.requireNumbers(new int[] {0});
      return Optional.of(
          new Pivot(table, samples, features, Math.max(1, asked.length), reading).file());
    } finally {
      table.values().close();
    }
  }

  /** An export of qPCR has an empty "Quantity" beside its cycles. */
  private static int usualValues(List<String> names) {
    return Role.preferred(names, Role.CYCLES, Role.INTENSITY, Role.AMOUNT);
  }

  /** Those of --gene-column: one or, separated by commas, several. */
  private static int[] askedColumns(Source source, Header header, Reading reading) {
    return Stream.ofNullable(reading.asked().geneColumn())
        .flatMap(
            asked ->
                header.names().contains(asked) ? Stream.of(asked) : Stream.of(asked.split(",", -1)))
        .mapToInt(name -> Header.require(source, header.names(), name.strip(), "--gene-column"))
        .toArray();
  }

  private static int[] withParts(int[] first, List<String> names, Role role) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(role.among(names)))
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
          "every id stands in {}, as in a long table with a row for each sample and feature. If it"
              + " is one, call its columns 'sample', 'feature' and 'value'; if not, name the column"
              + " of ids with --gene-column.",
          Words.count(ids.size() / counts.size(), "row"));
    }
  }

  /** A column of numbers that is called "Run" or "Sample" is a poor second to one of names. */
  private static int sampleColumn(Header header) {
    List<String> names = header.names();
    int[] runs = Role.RUN.among(names);
    int[] worded = Arrays.stream(runs).filter(at -> !header.preview().numeric(at)).toArray();
    int[] candidates = worded.length > 0 || usualValues(names) < 0 ? worded : runs;
    if (candidates.length > 0) {
      return candidates[Role.preferred(Indices.pick(names, candidates), Role.RUN)];
    }
    // tidyr calls the samples "name" and the numbers "value".
    return names.contains("value") ? names.indexOf("name") : -1;
  }

  private static int featureColumn(Header header, int sample) {
    List<String> names = header.names();
    int known = Role.preferred(names, Role.ID);
    int[] worded =
        known >= 0
            ? new int[] {known}
            : Indices.where(names.size(), at -> at != sample && !header.preview().numeric(at));
    return worded.length == 1 ? worded[0] : -1;
  }

  private static int valueColumn(
      Source source, Header header, int usual, Set<Integer> keys, Reading reading) {
    String asked = reading.asked().columns();
    if (asked != null) {
      return Header.require(source, header.names(), asked, "--columns");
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
                    && !Role.ANY_ID.is(names.get(at))
                    && !reading.inDesign(names.get(at)));
    if (numeric.length != 1) {
      throw source.error(
          header.line(),
          "this is a long table, with a row for each sample and feature. Name its column of values"
              + " with --columns{}",
          numeric.length == 0 ? "." : ", from " + Words.quote(Indices.pick(names, numeric)) + ".");
    }
    return numeric[0];
  }
}
