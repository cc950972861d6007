package org.iidcheck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.iidcheck.testing.Checks;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Jvm;
import org.iidcheck.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whichever of two writers comes last, the folder holds its files and nothing else. */
@Timeout(180)
@Slow
class TwoWritersTest {
  private static final int RACES = 150;

  @TempDir Path folder;

  private static CheckResult withGenes() {
    return Checks.quick(20, 6, 1).option("group", "group").run();
  }

  private static CheckResult withoutGenes() {
    return Checks.quick(20, 6, 2).run();
  }

  /** Writes its results to each folder named on standard input, and says when it has. */
  public static final class Rival {
    private Rival() {}

    public static void main(String[] args) {
      CheckResult result = withoutGenes();
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .forEach(
              line -> {
                result.writeTo(Path.of(line));
                System.out.println("done");
              });
    }
  }

  /** The rival starts to write a folder, and returns what waits for its end. */
  private void race(Function<Path, Runnable> rival) {
    CheckResult ours = withGenes();
    ours.writeTo(folder.resolve("ours"));
    rival.apply(folder.resolve("theirs")).run();
    List<Map<String, String>> whole =
        List.of(Folders.content(folder.resolve("ours")), Folders.content(folder.resolve("theirs")));
    assertEquals(List.of(9, 7), whole.stream().map(Map::size).toList());
    int mixed = 0;
    for (int i = 0; i < RACES; i++) {
      Path shared = folder.resolve("race" + i);
      Runnable finish = rival.apply(shared);
      ours.writeTo(shared);
      finish.run();
      mixed += whole.contains(Folders.content(shared)) ? 0 : 1;
    }
    assertEquals(0, mixed, "mixed folders");
  }

  @Test
  void twoThreadsLeaveOneStudy() {
    CheckResult theirs = withoutGenes();
    race(shared -> CompletableFuture.runAsync(() -> theirs.writeTo(shared))::join);
  }

  @Test
  void twoProcessesLeaveOneStudy() throws IOException {
    Process rival =
        new ProcessBuilder(
                Arrays.stream(Jvm.command(Jvm.AS_LAUNCHED, Rival.class))
                    .map(Object::toString)
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (PrintStream orders = new PrintStream(rival.getOutputStream(), true, UTF_8)) {
      Iterator<String> answers = rival.inputReader(UTF_8).lines().iterator();
      race(
          shared -> {
            orders.println(shared);
            return () -> assertEquals("done", answers.next());
          });
    } finally {
      rival.destroy();
    }
  }
}
