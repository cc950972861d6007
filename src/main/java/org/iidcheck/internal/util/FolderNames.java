package org.iidcheck.internal.util;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** The folders of studies or contrasts that stand side by side, with their summary. */
public final class FolderNames {
  public static final String SUMMARY = "summary.tsv";

  public static final String PAGE = "summary.html";

  private final Set<String> taken = new HashSet<>(Set.of(SUMMARY, PAGE));

  /** An id as it names folders, files and cluster jobs. */
  public static String of(String id) {
    return id.matches("\\w[\\w.-]{0,99}") ? id : withChecksum(id);
  }

  private static String withChecksum(String id) {
    return id.replaceAll("\\W", "_").replaceFirst("(?<=^.{40}).*", "")
        + "_"
        + DigestUtils.md5Hex(id).substring(0, 8);
  }

  /** A folder for each of some ids, even if they differ only in case. */
  public static Map<String, String> apart(List<String> ids) {
    FolderNames folders = new FolderNames();
    return ids.stream()
        .distinct()
        .collect(Collectors.toMap(id -> id, id -> folders.take(id) ? of(id) : withChecksum(id)));
  }

  /** Takes an id's folder, and says whether it was free. Some file systems ignore case. */
  public boolean take(String id) {
    return taken.add(of(id).toLowerCase(Locale.ROOT));
  }
}
