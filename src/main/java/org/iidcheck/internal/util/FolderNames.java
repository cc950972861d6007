package org.iidcheck.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folders of studies or contrasts that stand side by side, with their summary. */
public final class FolderNames {
  public static final String SUMMARY = "summary.tsv";

  /** Only --split has it. */
  public static final String PAGE = "summary.html";

  private final Set<String> taken = new HashSet<>(Set.of(SUMMARY));

  /** An id as it names folders, files and cluster jobs. */
  public static String of(String id) {
    return id.matches("\\w[\\w.-]{0,99}")
        ? id
        : id.replaceAll("\\W", "_").replaceFirst("(?<=^.{40}).*", "")
            + "_"
            + Checksum.md5(id.getBytes(UTF_8)).substring(0, 8);
  }

  /** The folders of those ids that there are, one within the other. */
  public static String within(@Nullable String... ids) {
    return Stream.of(ids)
        .filter(Objects::nonNull)
        .map(FolderNames::of)
        .collect(Collectors.joining("/"));
  }

  /** Takes an id's folder, and says whether it was free. Some file systems ignore case. */
  public boolean take(String id) {
    return taken.add(of(id).toLowerCase(Locale.ROOT));
  }
}
