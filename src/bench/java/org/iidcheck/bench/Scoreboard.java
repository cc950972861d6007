package org.iidcheck.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Runs real studies whose truth is known, and prints each beside its right answer. */
public final class Scoreboard {
  private Scoreboard() {}

  /** The argument is the folder that holds the studies. Exits with 1 if a row is missed. */
  public static void main(String[] args) throws IOException {
    if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("Give the folder of the studies: src/bench/run studies FOLDER");
      System.exit(2);
    }
    MarkdownTable.header("Studies with known truth", "study", "options", "right", "we give", "");
    Map<String, Integer> words = new TreeMap<>();
    for (KnownStudy row : KnownStudies.ALL) {
      Path folder = Path.of(args[0]);
      KnownStudy.Mark mark =
          Files.exists(row.matrixIn(folder))
              ? row.mark(folder)
              : new KnownStudy.Mark(false, "Nothing: the study is absent.");
      MarkdownTable.row(
          row.title(),
          row.options().isEmpty() ? "none" : "`" + row.options() + "`",
          row.right(),
          mark.given(),
          mark.word());
      words.merge(mark.word(), 1, Integer::sum);
    }
    System.out.println("\nOf " + KnownStudies.ALL.size() + " rows: " + words);
    System.exit(words.containsKey("MISSED") ? 1 : 0);
  }
}
