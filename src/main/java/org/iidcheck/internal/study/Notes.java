package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.util.Stored;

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

  public void decide(String text) {
    decisions.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  /** A sample's name without the folders of its path, which results must not repeat needlessly. */
  public static String withoutFolders(String name) {
    return name.replaceFirst("(?s).*[/\\\\]", ".../");
  }
}
