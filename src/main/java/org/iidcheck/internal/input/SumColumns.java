package org.iidcheck.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;

/** Carries the annotations of a matrix's columns over to their sums. */
record SumColumns(List<Factor> columns, List<Sums.Fault> faults) {
  /** Of two sheets' columns of one name, however it is spelled, the first sheet's counts. */
  static SumColumns of(Annotations annotations, Membership members, Workers workers) {
    Set<String> earlier = new HashSet<>();
    List<Column> all = new ArrayList<>();
    for (Attached sheet : annotations.sheets()) {
      List<String> names = sheet.sheet().columns();
      for (int[] same : Units.by(Indices.upTo(names.size()), names::get)) {
        String name = names.get(same[0]);
        if (!name.isEmpty() && !earlier.contains(Row.bare(name))) {
          all.add(new Column(sheet, name, same));
        }
      }
      names.forEach(name -> earlier.add(Row.bare(name)));
    }
    Factor[] columns = new Factor[all.size()];
    Sums.Fault[] faults = new Sums.Fault[all.size()];
    workers.forEach(
        all.size(),
        k -> {
          try {
            columns[k] = all.get(k).ofSums(members);
          } catch (UserError e) {
            // Only an option that names the column is stopped by it.
            faults[k] = new Sums.Fault(all.get(k).name, String.valueOf(e.getMessage()));
          }
        });
    return new SumColumns(
        Stream.of(columns).filter(Objects::nonNull).toList(),
        Stream.of(faults).filter(Objects::nonNull).toList());
  }

  /** A name, and the places at which it stands in a sheet's header. */
  private record Column(Attached sheet, String name, int[] places) {
    /** A blank takes the value of the others in its sum. */
    Factor ofSums(Membership members) {
      if (places.length > 1) {
        // Two different columns of one name are refused here.
        sheet.sheet().find(name);
      }
      List<String> values = new ArrayList<>(Collections.nCopies(members.names().size(), ""));
      for (int cell = 0; cell < members.sumOf().length; cell++) {
        int sum = members.sumOf()[cell];
        String value = sum < 0 ? "" : sheet.value(cell, places[0]);
        if (value.isEmpty()) {
          continue;
        }
        String before = values.set(sum, value);
        if (!before.isEmpty() && !before.equals(value)) {
          throw UserError.of(
              "{}: column '{}' varies within the sum '{}', which has both '{}' and '{}'. Add the"
                  + " column to --aggregate, so that they are summed apart, or leave it out of the"
                  + " design. To drop cells by it, give --exclude.",
              sheet.sheet().name(),
              name,
              members.names().get(sum),
              before,
              value);
        }
      }
      return Factor.of(name, values);
    }
  }
}
