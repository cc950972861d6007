package org.iidcheck.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Carries the annotations of a matrix's columns over to their sums. */
record SumColumns(List<Factor> columns, List<Sums.Fault> faults) {
  /** One of the sheets' columns, with its values or its fault. */
  private static final class Column {
    final Attached sheet;
    final int index;
    final String name;
    final String[] values;
    @Nullable String fault;

    Column(Attached sheet, int index, int sums) {
      this.sheet = sheet;
      this.index = index;
      this.name = sheet.sheet().columns().get(index);
      this.values = new String[sums];
      Arrays.fill(values, "");
    }

    /** A blank takes the value of the others in its sum. */
    void read(Membership members, boolean twice) {
      int[] sumOf = members.sumOf();
      try {
        if (twice) {
          // Two different columns of one name are refused here.
          sheet.sheet().find(name);
        }
        for (int cell = 0; cell < sumOf.length; cell++) {
          String value = sumOf[cell] < 0 ? "" : sheet.value(cell, index);
          if (!value.isEmpty() && !value.equals(values[sumOf[cell]])) {
            if (!values[sumOf[cell]].isEmpty()) {
              throw varies(members.names().get(sumOf[cell]), values[sumOf[cell]], value);
            }
            values[sumOf[cell]] = value;
          }
        }
      } catch (UserError e) {
        // Only an option that names the column is stopped by it.
        fault = e.getMessage();
      }
    }

    private UserError varies(String sum, String one, String other) {
      return UserError.of(
          "{}: column '{}' varies within the sum '{}', which has both '{}' and '{}'. Add the column"
              + " to --aggregate, so that they are summed apart, or leave it out of the design. To"
              + " drop cells by it, give --exclude.",
          sheet.sheet().name(),
          name,
          sum,
          one,
          other);
    }
  }

  /** Of two sheets' columns of one name, however it is spelled, the first sheet's counts. */
  static SumColumns of(Annotations annotations, Membership members, Workers workers) {
    Set<String> seen = new HashSet<>(Set.of(""));
    Set<String> earlier = new HashSet<>();
    Set<String> twice = new HashSet<>();
    List<Column> all = new ArrayList<>();
    for (Attached sheet : annotations.sheets()) {
      for (int index = 0; index < sheet.sheet().columns().size(); index++) {
        String name = sheet.sheet().columns().get(index);
        if (!seen.add(name)) {
          twice.add(name);
        } else if (!earlier.contains(Row.bare(name))) {
          all.add(new Column(sheet, index, members.names().size()));
        }
      }
      sheet.sheet().columns().forEach(name -> earlier.add(Row.bare(name)));
    }
    workers.forEach(all.size(), k -> all.get(k).read(members, twice.contains(all.get(k).name)));
    return new SumColumns(
        all.stream()
            .filter(column -> column.fault == null)
            .map(column -> Factor.of(column.name, Arrays.asList(column.values)))
            .toList(),
        all.stream()
            .flatMap(
                column ->
                    Stream.ofNullable(column.fault)
                        .map(fault -> new Sums.Fault(column.name, fault)))
            .toList());
  }
}
