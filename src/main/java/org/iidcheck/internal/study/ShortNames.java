package org.iidcheck.internal.study;

import java.util.HashSet;
import java.util.List;
import org.iidcheck.internal.math.Indices;

/** Samples' names for sentences and figures, in which a long path would bury what differs. */
public final class ShortNames {
  /** Shorter names with a slash, such as "KO/WT 1", are seldom paths and never in the way. */
  private static final int LONG = 24;

  private static final int MOST_PARTS = 4;

  private ShortNames() {}

  /** Each long path keeps as few of its last parts as tell all samples apart. */
  public static List<String> of(List<String> ids) {
    if (ids.stream().anyMatch(ShortNames::isLongPath)) {
      for (int parts = 1; parts <= MOST_PARTS; parts++) {
        int kept = parts;
        List<String> names = ids.stream().map(id -> isLongPath(id) ? tail(id, kept) : id).toList();
        if (new HashSet<>(names).size() == ids.size()) {
          return names;
        }
      }
    }
    return ids;
  }

  public static List<String> of(List<String> ids, int[] samples) {
    return Indices.pick(of(ids), samples);
  }

  private static boolean isLongPath(String id) {
    int last = separatorBefore(id, id.length());
    return id.length() > LONG
        && last > 0
        && (separatorBefore(id, last) >= 0 || id.matches("(?s).*\\.\\p{Alpha}\\w*"));
  }

  private static String tail(String path, int parts) {
    int from = path.length() - 1;
    for (int part = 0; part < parts && from >= 0; part++) {
      from = separatorBefore(path, from);
    }
    return path.substring(from + 1);
  }

  private static int separatorBefore(String path, int end) {
    return Math.max(path.lastIndexOf('/', end - 1), path.lastIndexOf('\\', end - 1));
  }
}
