package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Delimiters;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Rows;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** Reads a sample sheet from delimited text, or the classes of a .cls file. */
public final class SheetReader {
  /** The one column of a .cls file. */
  public static final String CLASS = "class";

  private static final int MOST_ROWS = 1_000_000;

  private SheetReader() {}

  /** A sheet {@code ofCells} may be as long as an atlas. */
  public static Sheet read(Source source, List<String> wanted, boolean ofCells, Notes notes) {
    long most = ofCells ? Integer.MAX_VALUE : MOST_ROWS;
    List<Row> words = Delimiters.head(source, ' ').rows();
    if (words.size() >= 2
        && String.join(" ", words.get(0).cells()).matches("\\d{1,9} \\d{1,9} 1")
        && words.get(1).cell(0).startsWith("#")) {
      return classes(source, Rows.read(source, ' ', rows -> rows.limit(MOST_ROWS).toList()), notes);
    }
    Delimiters.Head head = Delimiters.detect(source);
    Row header = header(source, head, wanted);
    Predicate<Row> below = row -> row.line() > header.line();
    return Rows.read(
        source,
        head.delimiter(),
        rows -> table(source, header, rows.filter(below).iterator(), most));
  }

  /** The first row that names the wanted columns or, failing that, is wide enough. */
  private static Row header(Source source, Delimiters.Head head, List<String> wanted) {
    int width = head.usual(Row::width);
    Set<String> sought = wanted.stream().map(Row::bare).collect(Collectors.toSet());
    List<Row> plain = head.rows().stream().filter(row -> !row.comment()).toList();
    // In a sheet that lies sideways, those names start the rows below a full one.
    Stream<Row> wide = plain.stream().filter(row -> width > 3 && row.filled() >= width - 1);
    int firstWide = wide.mapToInt(Row::line).min().orElse(Integer.MAX_VALUE);
    Function<Row, Stream<String>> titles =
        row -> row.cells().stream().skip(row.line() > firstWide ? 1 : 0);
    Predicate<Row> names = row -> titles.apply(row).map(Row::bare).anyMatch(sought::contains);
    int full = Math.max(Math.min(2, width), width - 1);
    String none =
        "no header was found. The first row must name the columns, such as sample,condition.";
    return head.rows().stream()
        .filter(row -> row.width() > 1 && row.width() >= width - 1 && names.test(row))
        .min(Comparator.comparing(Row::comment))
        .or(() -> plain.stream().filter(row -> row.filled() >= full).findFirst())
        .or(() -> plain.stream().filter(row -> row.filled() > 1).findFirst())
        .orElseThrow(() -> source.error(none));
  }

  /** Rows that start with # stay, until the samples' names show which are comments. */
  private static Sheet table(Source source, Row header, Iterator<Row> rows, long most) {
    List<List<String>> cells =
        new ArrayList<>(Stream.generate(Lists::packed).limit(header.width() + 1L).toList());
    IntStream.Builder lines = IntStream.builder();
    Row tooWide = null;
    int plain = 0;
    int longer = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      lines.add(row.line());
      for (int column = 0; column < cells.size(); column++) {
        cells.get(column).add(row.cell(column));
      }
      if (!row.comment()) {
        plain++;
        longer += row.width() == cells.size() ? 1 : 0;
        tooWide = tooWide == null && row.width() > header.rawWidth() ? row : tooWide;
      }
      if (cells.get(0).size() > Math.min(most, 10 * most / header.width())) {
        throw source.error(
            "this is too large for a sample sheet. Check that --matrix and --input are not swapped."
                + " If it lists single cells, give --aggregate.");
      }
    }
    int[] lineOf = lines.build().toArray();
    List<String> columns = new ArrayList<>(header.cells());
    columns.set(0, columns.get(0).replaceFirst("^#(?!\\d)\\s*", ""));
    if (lineOf.length == 0) {
      throw source.error("the sheet has a header but no samples. Add one row for each sample.");
    } else if (longer > 0 && longer == plain) {
      // R leaves the column of row names out of the header.
      columns.add(0, "");
    } else if (tooWide != null) {
      throw source.error(
          tooWide.line(),
          "this row has {} cells, but the header names {}. Put quotes around any cell that holds"
              + " the separator.",
          tooWide.width(),
          columns.size());
    } else {
      cells.remove(columns.size());
    }
    addArrayNames(columns, cells);
    List<String> places = Lists.view(lineOf.length, row -> "line " + lineOf[row]);
    return new Sheet(source.name(), columns, cells, places, false);
  }

  /** Illumina calls an array's files by its chip and its place, as in 204391000017_R01C01. */
  private static void addArrayNames(List<String> columns, List<List<String>> cells) {
    int chip = Role.preferred(columns, Role.CHIP);
    int place = Role.preferred(columns, Role.PLACE_ON_CHIP);
    if (chip >= 0 && place >= 0) {
      columns.add(columns.get(chip) + "_" + columns.get(place));
      IntFunction<String> joined =
          row -> cells.get(chip).get(row) + "_" + cells.get(place).get(row);
      int count = cells.get(0).size();
      cells.add(Lists.view(count, row -> joined.apply(row).replaceFirst("^_.*|.*_$", "")));
    }
  }

  private static Sheet classes(Source source, List<Row> rows, Notes notes) {
    int samples = Integer.parseInt(rows.get(0).cell(0));
    List<String> names =
        Arrays.stream(String.join(" ", rows.get(1).cells()).substring(1).split(" "))
            .filter(name -> !name.isEmpty())
            .toList();
    List<String> labels = rows.stream().skip(2).flatMap(row -> row.cells().stream()).toList();
    List<String> distinct = labels.stream().distinct().toList();
    if (labels.size() != samples
        || names.size() != Integer.parseInt(rows.get(0).cell(1))
        || distinct.size() > names.size()) {
      throw source.error(
          rows.get(0).line(),
          "this line promises {} in {} classes, but the file names {} classes and has {} of {}"
              + " kinds. Make them agree.",
          Words.count(samples, "sample"),
          rows.get(0).cell(1),
          names.size(),
          Words.count(labels.size(), "label"),
          distinct.size());
    }
    // A label is a class name, a class number from 0, or any word that takes the names in turn.
    List<String> numbers = Lists.each(names.size(), Integer::toString);
    List<String> keys =
        names.containsAll(distinct) ? names : numbers.containsAll(distinct) ? numbers : distinct;
    UnaryOperator<String> classOf = label -> names.get(keys.indexOf(label));
    boolean asMet = keys.subList(0, distinct.size()).equals(distinct);
    boolean asSorted = keys.equals(keys.stream().sorted().toList());
    if (!names.containsAll(distinct) && !(asMet && asSorted)) {
      UnaryOperator<String> read =
          one -> Words.fill("label '{}' was read as '{}'", one, classOf.apply(one));
      notes.decide(
          "In the .cls file, {}{} If that is wrong, write the class names as the labels.",
          Words.list(distinct.stream().map(read).toList()),
          asMet
              ? ": the labels take the names in the order in which they appear, as in GSEA."
              : ": 0 is the first name, as in GenePattern, whereas GSEA gives that name to the"
                  + " first label that appears.");
    }
    List<String> classes = labels.stream().map(classOf).toList();
    List<String> places = Lists.each(samples, i -> "label " + (i + 1));
    return new Sheet(source.name(), List.of(CLASS), List.of(classes), places, true);
  }
}
