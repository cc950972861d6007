package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.List;

/** The decisions and warnings gathered while a study is read and prepared. */
public record Notes(List<String> decisions, List<String> warnings) {
  public Notes() {
    this(new ArrayList<>(), new ArrayList<>());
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
