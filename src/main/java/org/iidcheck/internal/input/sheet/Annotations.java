package org.iidcheck.internal.input.sheet;

import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** All that is written down about the samples. A column is sought in the sheets in turn. */
public record Annotations(List<Attached> sheets) {
  /** Refuses an unknown name; {@code user} is the option or the contrast that gave it. */
  public SheetColumn find(String name, String user) {
    for (Attached attached : sheets) {
      int index = attached.sheet().find(name);
      if (index >= 0) {
        return SheetColumn.of(attached, index);
      }
    }
    if (sheets.isEmpty()) {
      throw new UserError(
          user
              + " names the column "
              + Words.quote(name)
              + ", but there is no sample sheet. Give one with --input.");
    }
    List<String> known =
        sheets.stream()
            .flatMap(attached -> attached.sheet().columns().stream())
            .filter(column -> !column.isEmpty())
            .distinct()
            .toList();
    throw new UserError(
        sheets.get(0).sheet().name()
            + " has no column "
            + Words.quote(name)
            + " for "
            + user
            + "."
            + Words.suggestion(name, known)
            + " Its columns are "
            + String.join(", ", known.stream().limit(60).map(Words::quote).toList())
            + (known.size() > 60 ? " and more." : "."));
  }

  public Annotations keep(int[] samples) {
    return new Annotations(sheets.stream().map(attached -> attached.keep(samples)).toList());
  }

  /** The column of a condition, which is written COLUMN=VALUE. */
  public static String columnOf(String condition) {
    return condition.substring(0, condition.indexOf('=')).strip();
  }

  /** The samples that meet none of the conditions. One that no sample meets is a mistake. */
  public int[] notMeeting(List<String> conditions, int samples, String user) {
    boolean[] meets = new boolean[samples];
    for (String condition : conditions) {
      SheetColumn column = find(columnOf(condition), user);
      String value = condition.substring(condition.indexOf('=') + 1).strip();
      String cell = column.source().isMissing(value) ? "" : value;
      if (!column.values().contains(cell)) {
        throw column.lacks(value, user);
      }
      for (int sample = 0; sample < samples; sample++) {
        meets[sample] |= column.values().get(sample).equals(cell);
      }
    }
    return Indices.where(samples, sample -> !meets[sample]);
  }

  /** How many samples the sheets describe. */
  public int size() {
    return sheets.isEmpty() ? 0 : sheets.get(0).rows().size();
  }
}
