package org.iidcheck.internal.input.formats;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Vendors;

/**
 * The columns of one quantity.
 *
 * @param samples each column's sample, by column
 */
record ColumnFamily(String quantity, NavigableMap<Integer, String> samples) {
  int[] columns() {
    return samples.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  boolean intensities() {
    return Vendors.is(Vendors.Role.INTENSITY, quantity);
  }

  /** Whether it marks the samples with no second family. "counts" may just end a file's name. */
  boolean standsAlone() {
    return intensities()
        || (Vendors.is(Vendors.Role.AMOUNT, quantity) && !quantity.matches("(?i).*(count|read).*"));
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
