package org.iidcheck.internal.input.formats;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Finds the same samples side by side on several scales, as s1 and s1_normalized, or raw.s1 and
 * vst.s1.
 */
final class Scales {
  private static final String WORD =
      "raw|norm|normali[sz]ed|scaled|corrected|imputed|log|log2|log10|vst|rlog|tmm|logcpm|cpm|tpm|fpkm|rpkm";
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)(?<before>(?:(?:"
              + WORD
              + ")[ ._:-]+)*)(?<sample>.+?)(?<after>(?:[ ._:(-]+(?:"
              + WORD
              + ")\\)?)*)");

  /** With fewer rows, replicates may be in step by chance. */
  private static final int FEWEST_IN_STEP = 30;

  static final String PLAIN = "plain";

  private Scales() {}

  /**
   * The families that share their samples, the least processed first. None unless there are
   * several.
   */
  static List<ColumnFamily> find(Header header) {
    Map<String, ColumnFamily> found = ColumnFamily.group(header.names(), Scales::split);
    found.values().forEach(family -> family.samples().remove(0));
    Set<String> marked = new HashSet<>();
    found.forEach(
        (scale, family) -> marked.addAll(scale.equals(PLAIN) ? Set.of() : byName(family).keySet()));
    ColumnFamily plain = found.get(PLAIN);
    if (plain != null) {
      // The other plain columns describe the genes, unless they are numbered as samples are.
      Predicate<Map.Entry<Integer, String>> stays =
          own -> marked.contains(lower(own.getValue())) || likeSample(header.column(own.getKey()));
      plain.samples().entrySet().removeIf(stays.negate());
    }
    List<ColumnFamily> all = List.copyOf(found.values());
    List<ColumnFamily> named =
        all.stream()
            .filter(a -> all.stream().anyMatch(b -> !a.equals(b) && sameSamples(a, b, header)))
            .sorted(Comparator.comparing(family -> !family.quantity().matches("(?i)raw|" + PLAIN)))
            .toList();
    return named.isEmpty() ? byValues(header) : named;
  }

  private static boolean likeSample(Column column) {
    return ColumnNames.numbered(column.name()) && !column.describesGenes() && column.numeric();
  }

  private static @Nullable QuantityName split(String text) {
    Matcher name = NAME.matcher(text);
    if (!name.matches()) {
      return null;
    }
    String scale = (name.group("before") + name.group("after")).replaceAll("^[\\W_]+|[\\W_]+$", "");
    return new QuantityName(scale.isEmpty() ? PLAIN : scale, name.group("sample"));
  }

  /** Under any other mark, such as s1 and s1.1, every column must be in step with its twin. */
  private static List<ColumnFamily> byValues(Header header) {
    List<String> names = header.names();
    int[] numeric =
        header.where(column -> column.index() > 0 && column.numeric() && !column.describesGenes());
    if (numeric.length < 4 || header.preview().size() < FEWEST_IN_STEP) {
      return List.of();
    }
    for (int twin : numeric) {
      String[] around = names.get(twin).split(Pattern.quote(names.get(numeric[0])), 2);
      ColumnFamily plain = new ColumnFamily(PLAIN, new TreeMap<>());
      ColumnFamily marked = new ColumnFamily(String.join("", around).strip(), new TreeMap<>());
      if (twin != numeric[0] && around.length == 2 && inStep(header, numeric[0], twin)) {
        for (int own : numeric) {
          int other = names.indexOf(around[0] + names.get(own) + around[1]);
          if (other > 0 && header.column(own).variety() > 0.3 && inStep(header, own, other)) {
            plain.samples().put(own, names.get(own));
            marked.samples().put(other, names.get(own));
          }
        }
        if (2 * plain.samples().size() == numeric.length) {
          return List.of(plain, marked);
        }
      }
    }
    return List.of();
  }

  /** "norm" may also be normal tissue, so beside plain names it must be their multiple. */
  private static boolean sameSamples(ColumnFamily a, ColumnFamily b, Header header) {
    Map<String, Integer> ofA = byName(a);
    Map<String, Integer> ofB = byName(b);
    List<String> shared = ofA.keySet().stream().filter(ofB::containsKey).toList();
    if (shared.size() < 2 || 2 * shared.size() <= Math.max(ofA.size(), ofB.size())) {
      return false;
    }
    Set<String> words =
        Stream.of(a, b).map(family -> lower(family.quantity())).collect(Collectors.toSet());
    return !words.equals(Set.of(PLAIN, "norm"))
        || inStep(header, ofA.getOrDefault(shared.get(0), 0), ofB.getOrDefault(shared.get(0), 0));
  }

  private static Map<String, Integer> byName(ColumnFamily family) {
    Map<String, Integer> columns = new TreeMap<>();
    family.samples().forEach((column, name) -> columns.put(lower(name), column));
    return columns;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Whether the one column rises wherever the other does, as under any transform. */
  private static boolean inStep(Header header, int first, int second) {
    // The file's decimal mark is not known yet.
    for (DecimalMark mark : DecimalMark.values()) {
      NumberParser parser = new NumberParser(mark);
      double[] x = header.column(first).cells().stream().mapToDouble(parser::parse).toArray();
      double[] y = header.column(second).cells().stream().mapToDouble(parser::parse).toArray();
      int[] rows = Indices.where(x.length, row -> !Double.isNaN(x[row] + y[row]));
      int[] order = Indices.pick(rows, Indices.sortedBy(Indices.pick(x, rows)));
      if (2 * rows.length > x.length
          && IntStream.range(1, order.length)
              .noneMatch(i -> x[order[i]] > x[order[i - 1]] && y[order[i]] < y[order[i - 1]])) {
        return true;
      }
    }
    return false;
  }
}
