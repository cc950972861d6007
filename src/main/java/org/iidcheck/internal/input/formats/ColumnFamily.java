package org.iidcheck.internal.input.formats;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one quantity.
 *
 * @param samples each column's sample, by column
 */
record ColumnFamily(String quantity, NavigableMap<Integer, String> samples) {

  /** By the quantity that {@code split} finds in each name, in any spelling. Null is none. */
  static Map<String, ColumnFamily> group(
      List<String> names, Function<String, @Nullable QuantityName> split) {
    Map<String, ColumnFamily> found = new LinkedHashMap<>();
    for (int column = 0; column < names.size(); column++) {

      String title = names.get(column);
      QuantityName name = title.length() < QuantityName.LONGEST_NAME ? split.apply(title) : null;
      if (name != null) {
        ColumnFamily fresh = new ColumnFamily(name.quantity(), new TreeMap<>());
        ColumnFamily family = found.computeIfAbsent(Row.bare(name.quantity()), unused -> fresh);
        family.samples().put(column, name.sample());
      }
    }
    return found;
  }

  boolean has(int column) {
    return samples.containsKey(column);
  }

  boolean intensities() {
    return Role.INTENSITY.is(quantity);
  }

  /** Whether it marks the samples with no second family. "counts" may just end a file's name. */
  boolean standsAlone() {
    return intensities()
        || Role.BETA.is(quantity)
        || (Role.AMOUNT.is(quantity) && !quantity.matches("(?i).*(count|read).*"));
  }

  boolean sharesSamplesWith(ColumnFamily other) {
    Set<String> own = new HashSet<>(samples.values());
    return other.samples.values().stream().filter(own::contains).count() >= 2;
  }

  /** A column's name, less any part that only --columns marks, which a sheet could not match. */
  String sampleName(int column, String name, Set<String> sheetCells) {
    return sheetCells.isEmpty() || QuantityName.of(name) != null || sheetCells.contains(name)
        ? name
        : samples.getOrDefault(column, name);
  }
}
