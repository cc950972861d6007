package org.iidcheck.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.util.Words;

/**
 * Takes a small simulated study through every command, in the folder that it is given. The
 * launchers have Java record the classes that this loads, which makes every later start faster.
 */
public final class Rehearsal {
  private static final int GENES = 400;
  private static final int SAMPLES = 24;

  private static final List<String> COMMANDS =
      List.of(
          "run --matrix @logs --permutations 99 --rotations 19 --simulations 2 --outdir @logs.out",
          "import --matrix @counts --input @sheet --group group --batch lane --out @study",
          "standardize --study @study --out @standardized",
          "svd --standardized @standardized --out @spectrum",
          "permtest --spectrum @spectrum --permutations 999 --out @permtest",
          "fdr --spectrum @spectrum --out @fdr",
          "pairs --study @study --out @pairs",
          "genes --study @study --out @genes",
          "samples --study @study --out @samples",
          "hidden --study @study --samples @samples --out @hidden",
          "repair --study @study --samples @samples --hidden @hidden --spectrum @spectrum"
              + " --permtest @permtest --permutations 999 --out @repair",
          "report --simulations 0 --rotations 0 --outdir @counts.out --status @status @spectrum"
              + " @permtest @fdr @pairs @genes @samples @repair");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    System.exit(perform(Path.of(args[0])));
  }

  /** Returns the exit code of the first command that fails, or 0. */
  static int perform(Path folder) throws IOException {
    writeStudy(folder);
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    for (String command : COMMANDS) {
      UnaryOperator<String> placed =
          word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word;
      String[] words = Arrays.stream(command.split(" ")).map(placed).toArray(String[]::new);
      int code = Main.run(words, nowhere, System.err, false);
      if (code != 0) {
        return code;
      }
    }
    return 0;
  }

  /** The lane has an effect, so that there is something to repair. */
  private static void writeStudy(Path folder) throws IOException {
    UniformRandomProvider random = RandomStreams.BLOCK_MODEL.open(1);
    StringBuilder sheet = new StringBuilder("sample,group,lane\n");
    StringBuilder logs = new StringBuilder("gene");
    for (int j = 0; j < SAMPLES; j++) {
      sheet.append("s" + j + "," + (j < SAMPLES / 2 ? "a" : "b") + "," + j % 2 + "\n");
      logs.append("\ts").append(j);
    }
    StringBuilder counts = new StringBuilder(logs);
    for (int gene = 0; gene < GENES; gene++) {
      logs.append("\ng").append(gene);
      counts.append("\ng").append(gene);
      double level = random.nextDouble(2, 9);
      double lane = random.nextDouble();
      for (int j = 0; j < SAMPLES; j++) {
        double value = level + lane * (j % 2) + random.nextDouble();
        logs.append('\t').append(Words.fixed(value, 3));
        counts.append('\t').append(Math.round(Math.exp(value)));
      }
    }
    Files.writeString(folder.resolve("sheet"), sheet);
    Files.writeString(folder.resolve("logs"), logs.append('\n'));
    Files.writeString(folder.resolve("counts"), counts.append('\n'));
  }
}
