package org.iidcheck.internal.input.formats;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.Words;

/** A control that is run on every plate has one name on all of them. Its first run is kept. */
final class PlateControls {
  private static final Pattern CONTROL =
      Pattern.compile(
          "(?i)(?<![a-z])(control.?sample|sample.?control|(neg|plate).?(control|ctrl)|ipc|qc)");

  private PlateControls() {}

  static boolean isControl(String sample) {
    return CONTROL.matcher(sample).find();
  }

  /** These rows, less the later runs of controls. */
  static int[] firstRuns(List<String> names, int[] rows, Notes notes) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new TreeSet<>();
    IntStream.Builder kept = IntStream.builder();
    for (int row : rows) {
      if (seen.add(names.get(row)) || !isControl(names.get(row))) {
        kept.add(row);
      } else {
        repeated.add(names.get(row));
      }
    }
    warn(repeated, notes);
    return kept.build().toArray();
  }

  static void warn(Set<String> repeated, Notes notes) {
    if (!repeated.isEmpty()) {
      notes.warn(
          "Kept only the first run of controls that were run more than once: "
              + Words.quote(List.copyOf(repeated))
              + ". To keep every run, give each a name of its own.");
    }
  }
}
