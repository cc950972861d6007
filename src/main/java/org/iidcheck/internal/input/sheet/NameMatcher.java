package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Notes;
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

  private record Fallback(String description, UnaryOperator<String> key) {}

  private static final List<Fallback> FALLBACKS =
      List.of(
          new Fallback("exactly", name -> name),
          new Fallback("allowing for R's changes to names", NameMatcher::asR),
          new Fallback("ignoring folders and file endings", NameMatcher::stem),
          new Fallback(
              "ignoring file endings and allowing for R's changes to names",
              name -> asR(stem(name))),
          new Fallback("ignoring letter case and punctuation", name -> Row.bare(stem(name))),
          new Fallback(
              "ignoring leading zeros", name -> stem(name).replaceFirst("^X?0*(?=\\d+$)", "")),
          new Fallback("ignoring the quantity's name", name -> stem(QuantityName.sampleIn(name))),
          new Fallback(
              "ignoring the quantity's name, letter case and punctuation",
              name -> Row.bare(stem(QuantityName.sampleIn(name)))));

  private final List<String> sheetNames;
  private final List<String> matrixNames;
  private final int[] sampleOf;
  private final boolean[] taken;
  private final List<String> reports = new ArrayList<>();
  private int exact;

  /** Each list holds distinct names. */
  NameMatcher(List<String> sheetNames, List<String> matrixNames) {
    this.sheetNames = sheetNames;
    this.matrixNames = matrixNames;
    this.sampleOf = new int[sheetNames.size()];
    this.taken = new boolean[matrixNames.size()];
    Arrays.fill(sampleOf, -1);
    FALLBACKS.forEach(fallback -> match(fallback.description(), fallback.key(), fallback.key()));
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
        unmatchedInSheet().stream().map(name -> dotted(stem(name))).collect(Collectors.toSet());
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

  private void match(
      String description, UnaryOperator<String> sheetKey, UnaryOperator<String> matrixKey) {
    if (matched() == sampleOf.length) {
      return;
    }
    Map<String, Integer> inSheet = byKey(sheetNames, sheetKey);
    Map<String, Integer> inMatrix = byKey(matrixNames, matrixKey);
    List<String> examples = new ArrayList<>();
    boolean exactly = description.equals(FALLBACKS.get(0).description());
    inSheet.forEach(
        (key, row) -> {
          int sample = inMatrix.getOrDefault(key, -1);
          if (row >= 0 && sample >= 0 && sampleOf[row] < 0 && !taken[sample] && !key.isEmpty()) {
            sampleOf[row] = sample;
            taken[sample] = true;
            if (!exactly) {
              examples.add(
                  Words.quote(Notes.withoutFolders(matrixNames.get(sample)))
                      + " is "
                      + Words.quote(sheetNames.get(row)));
            }
          }
        });
    if (exactly) {
      exact = matched();
    } else if (!examples.isEmpty()) {
      reports.add(
          "Matched "
              + Words.count(examples.size(), "sample name")
              + " to the sheet "
              + description
              + ": "
              + Collections.min(examples)
              + ".");
    }
  }

  /** Each key's name, or -1 where several names share it. */
  private static Map<String, Integer> byKey(List<String> names, UnaryOperator<String> key) {
    Map<String, Integer> map = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      map.merge(key.apply(names.get(i)), i, (a, b) -> -1);
    }
    return map;
  }

  /** The matrix's sample for the sheet's i-th name, or -1. */
  int sampleOf(int i) {
    return sampleOf[i];
  }

  int matched() {
    return Indices.where(sampleOf.length, i -> sampleOf[i] >= 0).length;
  }

  int exact() {
    return exact;
  }

  List<String> reports() {
    return reports;
  }

  List<String> unmatchedInSheet() {
    return Indices.pick(sheetNames, Indices.where(sampleOf.length, i -> sampleOf[i] < 0));
  }

  List<String> unmatchedInMatrix() {
    return Indices.pick(matrixNames, Indices.where(taken.length, i -> !taken[i]));
  }
}
