package org.iidcheck.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs real studies whose truth is known, and prints each beside its right answer. */
public final class Scoreboard {
  private Scoreboard() {}

  /** The argument is the folder that holds the studies. Exits with 1 unless every row is right. */
  public static void main(String[] args) throws IOException {
    if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("Give the folder of the studies: src/bench/run studies FOLDER");
      System.exit(2);
    }
    MarkdownTable.header("Studies with known truth", "study", "options", "right", "we give", "");
    int right = 0;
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
          mark.right() ? "right" : "MISSED");
      right += mark.right() ? 1 : 0;
    }
    System.out.println("\n" + right + " of " + KnownStudies.ALL.size() + " rows are right.");
    System.exit(right == KnownStudies.ALL.size() ? 0 : 1);
  }
}
