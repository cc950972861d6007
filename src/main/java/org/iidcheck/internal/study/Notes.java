package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Words;

/**
 * The decisions and warnings gathered while a study is read and prepared.
 *
 * @param inR the lines of each {@link Change} that was made
 */
public record Notes(
    @Stored("decisions") List<String> decisions,
    @Stored("warnings") List<String> warnings,
    @Stored("in_r") List<String> inR) {
  public Notes() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** As {@link Words#fill} makes it. */
  public void decide(String sentence, Object... parts) {
    decisions.add(Words.fill(sentence, parts));
  }

  public void warn(String sentence, Object... parts) {
    warnings.add(Words.fill(sentence, parts));
  }

  /** A sample's name without the folders of its path, which results must not repeat needlessly. */
  public static String withoutFolders(String name) {
    return name.replaceFirst("(?s).*[/\\\\]", ".../");
  }
}
