package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;

/**
 * A label for each sample.
 *
 * @param codes each sample's index into the levels, or {@link #UNLABELLED}
 */
public record Factor(
    @Stored("name") String name,
    @Stored("levels") List<String> levels,
    @Stored("codes") int[] codes)
    implements Term {
  public static final int UNLABELLED = -1;

  /** Levels stand in order of first appearance. An empty label leaves its sample unlabelled. */
  public static Factor of(String name, List<String> labels) {
    Map<String, Integer> codeOf = new LinkedHashMap<>();
    int[] codes = new int[labels.size()];
    for (int i = 0; i < codes.length; i++) {
      String label = labels.get(i);
      codes[i] =
          label.isEmpty() ? UNLABELLED : codeOf.computeIfAbsent(label, unused -> codeOf.size());
    }
    return new Factor(name, List.copyOf(codeOf.keySet()), codes);
  }

  /** Some samples against the others. */
  public static Factor marking(String name, int size, int[] samples, String others, String marked) {
    return new Factor(
        name,
        List.of(others, marked),
        Arrays.stream(Indices.indicator(size, samples)).mapToInt(value -> (int) value).toArray());
  }

  /** The levels h1, h2 and so on, for the samples that agree in all of some factors. */
  public static Factor cells(String name, List<Factor> factors, int samples) {
    int[] codes = codesOf(samples, i -> factors.stream().map(factor -> factor.codes[i]).toList());
    return of(name, Arrays.stream(codes).mapToObj(code -> "h" + (code + 1)).toList());
  }

  /** A code for each sample, the same where their keys are equal, in order of first appearance. */
  public static int[] codesOf(int samples, IntFunction<Object> key) {
    Map<Object, Integer> codeOf = new HashMap<>();
    return IntStream.range(0, samples)
        .map(sample -> codeOf.computeIfAbsent(key.apply(sample), unused -> codeOf.size()))
        .toArray();
  }

  /** One indicator for each code that occurs. The unlabelled samples get one too. */
  @Override
  public List<double[]> columns() {
    return Arrays.stream(codes)
        .distinct()
        .sorted()
        .mapToObj(code -> Indices.indicator(codes.length, members(code)))
        .toList();
  }

  @Override
  public Factor on(int[] samples) {
    return new Factor(name, levels, Indices.pick(codes, samples));
  }

  @Override
  public boolean same(int a, int b) {
    return codes[a] == codes[b];
  }

  /** How many codes occur. */
  public long levelsPresent() {
    return Arrays.stream(codes).distinct().count();
  }

  /** Some samples, level by level. */
  public int[][] split(int[] samples) {
    return Units.by(samples, sample -> codes[sample]);
  }

  public boolean known(int sample) {
    return codes[sample] != UNLABELLED;
  }

  /** The same labels, with a level of its own for each sample whose label is unknown. */
  public Factor unknownApart() {
    List<String> all = new ArrayList<>(levels);
    int[] apart = codes.clone();
    for (int sample : members(UNLABELLED)) {
      apart[sample] = all.size();
      all.add("(blank " + (sample + 1) + ")");
    }
    return all.size() == levels.size() ? this : new Factor(name, all, apart);
  }

  /** The same labels, with one more level for all samples whose label is unknown. */
  public Factor unknownAsLevel() {
    return members(UNLABELLED).length == 0
        ? this
        : new Factor(
            name,
            Lists.join(levels, List.of("(blank)")),
            Indices.map(codes, code -> code == UNLABELLED ? levels.size() : code));
  }

  /** The sample's label; empty if it has none. */
  public String label(int sample) {
    return codes[sample] == UNLABELLED ? "" : levels.get(codes[sample]);
  }

  /** The levels that have at least so many samples. */
  public int[] levelsWith(int least) {
    return Indices.where(levels.size(), level -> members(level).length >= least);
  }

  public int[] members(int level) {
    return Indices.where(codes.length, sample -> codes[sample] == level);
  }

  /** The same labels with the levels in natural order, in which plate9 comes before plate10. */
  public Factor sorted() {
    Pattern digits = Pattern.compile("\\d{1,18}");
    Function<MatchResult, String> padded =
        number -> "0".repeat(18 - number.group().length()) + number.group();
    Function<String, String> key = level -> digits.matcher(level).replaceAll(padded);
    List<String> ordered = levels.stream().sorted(Comparator.comparing(key)).toList();
    int[] recoded = levels.stream().mapToInt(ordered::indexOf).toArray();
    return new Factor(
        name, ordered, Indices.map(codes, code -> code == UNLABELLED ? code : recoded[code]));
  }
}
