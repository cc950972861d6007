package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/**
 * Pairs a sheet's sample names with a matrix's: exactly, then by fallbacks that must be one to one.
 */
final class NameMatcher {
  private static final Pattern ENDINGS =
      Pattern.compile(
          "(?i)(?:[._]?Aligned[.]\\w+[.]out|[._]?ReadsPerGene[.]out|[._](?:gz|bam|sam|cram|cel|idat|txt|tsv|tab|csv|sf|raw|mzml|mzxml|wiff|dia|htrms|(?<=[.])d|fastq|fq|sorted|sort|markdup|dedup|htseq|counts?))$");

  private static final Pattern VALID_START = Pattern.compile("\\p{L}|\\.(?!\\d)");
  private static final Pattern INVALID = Pattern.compile("[^\\p{L}\\p{N}._]");

  /** The column of the sheet, by its place and its name. */
  final int column;

  final String title;
  private final List<String> cells;
  private final List<String> matrixNames;
  private final IntPredicate needed;

  private final BitSet taken = new BitSet();

  /** Each row's sample, or -1. */
  final int[] sampleOf;

  final List<String> reports = new ArrayList<>();
  final int exact;

  /** Fallbacks are tried while a row that is needed has no sample. */
  NameMatcher(Sheet sheet, int column, IntPredicate needed, SampleNames samples) {
    this.column = column;
    this.title = sheet.columns().get(column);
    this.cells = sheet.column(column);
    this.matrixNames = samples.ids;
    this.needed = needed;
    this.sampleOf = cells.stream().mapToInt(samples::place).toArray();
    Arrays.stream(sampleOf).filter(sample -> sample >= 0).forEach(taken::set);
    this.exact = matched();
    match("allowing for R's changes to names", NameMatcher::asR);
    match("ignoring folders and file endings", NameMatcher::stem);
    match("ignoring file endings and allowing for R's changes to names", id -> asR(stem(id)));
    match("ignoring letter case and punctuation", id -> Row.bare(stem(id)));
    match("ignoring leading zeros", id -> stem(id).replaceFirst("^X?0*(?=\\d+$)", ""));
    match("ignoring the quantity's name", id -> stem(QuantityName.sampleIn(id)));
    match(
        "ignoring the quantity's name, letter case and punctuation",
        id -> Row.bare(stem(QuantityName.sampleIn(id))));
    matchMangledPaths();
  }

  /** What R's make.names does. */
  private static String asR(String name) {
    return dotted(VALID_START.matcher(name).lookingAt() ? name : "X" + name);
  }

  private static String dotted(String name) {
    return INVALID.matcher(name).replaceAll(".");
  }

  private static String stem(String name) {
    String stem = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    for (Matcher ending = ENDINGS.matcher(stem); ending.find(); ending = ENDINGS.matcher(stem)) {
      stem = stem.substring(0, ending.start());
    }
    return stem;
  }

  /** R turns a path's slashes into points, so there the name is whatever follows one of them. */
  private void matchMangledPaths() {
    Set<String> wanted =
        lost().stream().map(name -> dotted(stem(name))).collect(Collectors.toSet());
    match(
        "ignoring folders and file endings that passed through R",
        name -> dotted(stem(name)),
        name -> {
          String stem = stem(name);
          for (int point = stem.indexOf('.');
              point >= 0 && !stem.equals(name);
              point = stem.indexOf('.', point + 1)) {
            if (wanted.contains(stem.substring(point + 1))) {
              return stem.substring(point + 1);
            }
          }
          return "";
        });
  }

  private void match(String description, UnaryOperator<String> key) {
    match(description, key, key);
  }

  private void match(
      String description, UnaryOperator<String> sheetKey, UnaryOperator<String> matrixKey) {
    if (matched() == matrixNames.size() || lost().isEmpty()) {
      return;
    }
    Map<String, Integer> inSheet = byKey(cells, sheetKey);
    Map<String, Integer> inMatrix = byKey(matrixNames, matrixKey);
    Map<String, Integer> found = new HashMap<>();
    inSheet.remove("");
    inSheet.forEach(
        (key, row) -> {
          int sample = inMatrix.getOrDefault(key, -1);
          if (row >= 0 && sample >= 0 && sampleOf[row] < 0 && !taken.get(sample)) {
            taken.set(sample);
            found.put(cells.get(row), sample);
          }
        });
    if (!found.isEmpty()) {
      Arrays.setAll(sampleOf, row -> found.getOrDefault(cells.get(row), sampleOf[row]));
      String first = Collections.min(found.keySet());
      String names = Words.count(found.size(), "sample name");
      String example = Notes.withoutFolders(matrixNames.get(found.getOrDefault(first, 0)));
      String matched = "Matched {} to the sheet {}: '{}' is '{}'.";
      reports.add(Words.fill(matched, names, description, example, first));
    }
  }

  /** Each key's first name, or -1 where different names share it. */
  private static Map<String, Integer> byKey(List<String> names, UnaryOperator<String> key) {
    Map<String, Integer> map = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      map.merge(
          names.get(i).isEmpty() ? "" : key.apply(names.get(i)),
          i,
          (a, b) -> a >= 0 && names.get(a).equals(names.get(b)) ? a : -1);
    }
    return map;
  }

  Attached attach(Sheet sheet) {
    // Each row leads to its sample's row before it, if there is one.
    int[] before = new int[sampleOf.length];
    int[] last = IntStream.generate(() -> -1).limit(matrixNames.size()).toArray();
    for (int row : Indices.where(sampleOf.length, one -> sampleOf[one] >= 0)) {
      before[row] = last[sampleOf[row]];
      last[sampleOf[row]] = row;
    }
    IntFunction<int[]> all =
        sample ->
            IntStream.iterate(last[sample], row -> row >= 0, row -> before[row]).sorted().toArray();
    IntPredicate once = sample -> last[sample] >= 0 && before[last[sample]] < 0;
    IntFunction<int[]> rows =
        sample -> once.test(sample) ? new int[] {last[sample]} : all.apply(sample);
    IntFunction<String> id = j -> last[j] < 0 ? matrixNames.get(j) : cells.get(last[j]);
    return new Attached(sheet, rows, Lists.view(last.length, id));
  }

  int matched() {
    return taken.cardinality();
  }

  /** The sheet's names that need a sample and have none. */
  List<String> lost() {
    int[] rows = Indices.where(sampleOf.length, row -> sampleOf[row] < 0 && needed.test(row));
    return Indices.pick(cells, rows).stream().filter(name -> !name.isEmpty()).distinct().toList();
  }

  boolean complete() {
    return matched() > 1 && lost().isEmpty();
  }

  List<String> unmatchedInMatrix() {
    return Indices.pick(
        matrixNames, Indices.where(matrixNames.size(), sample -> !taken.get(sample)));
  }
}
