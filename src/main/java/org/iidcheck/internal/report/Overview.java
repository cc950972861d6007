package org.iidcheck.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.iidcheck.internal.util.FolderNames;

/** The files that stand beside the folders of several analyses. */
public final class Overview {
  private Overview() {}

  /** Each file's name, and a pattern found in the start of one that iidcheck wrote. */
  public static Map<String, String> signatures(boolean withParts) {
    return files(withParts, ContrastSummary.SIGNATURE, () -> PartsPage.SIGNATURE);
  }

  /** Each file's text, from the rows of {@link ContrastSummary}. */
  public static Map<String, String> texts(
      List<? extends Map<String, ?>> rows, boolean withContrasts, boolean withParts) {
    return files(
        withParts, ContrastSummary.text(rows, withContrasts, withParts), () -> PartsPage.of(rows));
  }

  private static Map<String, String> files(boolean withParts, String table, Supplier<String> page) {
    Map<String, String> files = new LinkedHashMap<>(Map.of(FolderNames.SUMMARY, table));
    if (withParts) {
      files.put(FolderNames.PAGE, page.get());
    }
    return files;
  }
}
