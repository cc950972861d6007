package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudiesIT extends InTemporaryFolder {

  @Test
  void badStudiesAreNamedTheOthersFinishAndOnlyALackOfMemoryIsRetried() throws Exception {
    Path data = Files.createDirectory(directory.resolve("my data"));
    Path matrix = Files.write(data.resolve("small.tsv"), SmallStudy.matrixLines());
    Path sheet = Files.copy(Checkout.SHEET, data.resolve("sheet.csv"));
    Files.write(data.resolve("wide.tsv"), noise(40, 400));
    Path studies =
        Files.writeString(
            data.resolve("studies.csv"),
            """
            id,matrix,input,group,contrast,seed
            "=it's ""$x""\",small.tsv,sheet.csv,group,"Normal,Cancer",7
            typo,small.tsv,sheet.csv,grup,,
            late,small.tsv,sheet.csv,group,"Normal,Nothing",
            gone,nowhere.tsv
            wide,wide.tsv,,,,
            """);
    Path starved =
        Files.writeString(
            directory.resolve("starved.config"),
            """
            process { withName: IIDCHECK_IMPORT {
                memory = { meta.id == 'wide' && task.attempt == 1 ? 20.MB : 1.GB }
                ext.args = '--quiet'
            } }
            process { withName: IIDCHECK_GENES { scratch = true } }
            process { withName: IIDCHECK_SVD { tag = { "${meta.genes}x${meta.samples}" } } }
            """);
    List<String> shared = List.of("--simulations=0", "--rotations=0", "--permutations=99");
    Launch launch = new Launch(directory);

    launch
        .run(Checkout.MAIN)
        .with("-c", starved, "--jar", Checkout.JAR, "--studies", studies, "--seed=3")
        .withAll(shared)
        .run()
        .assertExit(1)
        .assertSays("The study 'typo' failed in import.\niidcheck: sheet.csv has no column 'grup'")
        .assertSays("The study 'late' failed in genes.\niidcheck: --contrast")
        .assertSays("The study 'gone' failed.");

    assertEquals(
        List.of("104", "2", "2", "3"), launch.trace("FAILED", "exit").stream().sorted().toList());
    assertTrue(
        launch.trace("COMPLETED", "name").contains("IIDCHECK:IIDCHECK_SVD (40x400)"),
        "a quiet import still gives the size");
    List<List<String>> rows =
        Files.readAllLines(directory.resolve("results/summary.tsv")).stream()
            .skip(1)
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    assertEquals(
        List.of("\"'=it's \"\"$x\"\"\"", "typo", "late", "gone", "wide"),
        rows.stream().map(row -> row.get(0)).toList());
    assertEquals(
        List.of(false, true, true, true, false),
        rows.stream().map(row -> row.get(1).equals("error")).toList());
    assertTrue(rows.get(2).get(8).contains("names 'Nothing', which is unknown"), rows.toString());
    assertTrue(rows.get(4).get(9).matches("inspect|adjust|proceed"), rows.toString());
    assertEquals(List.of("40", "400"), rows.get(4).subList(3, 5));
    assertTrue(Files.size(directory.resolve("results/wide/report.html")) > 0);
    List<String> first = new ArrayList<>(shared);
    first.addAll(
        List.of(
            "--matrix=" + matrix,
            "--input=" + sheet,
            "--group=group",
            "--contrast=Normal,Cancer",
            "--seed=7"));
    assertEquals(launch.resultsOfRun(first), launch.results("results/" + rows.get(0).get(6)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,matrix,gruop;a,a.tsv,x | or an analysis option. Did you mean group?",
        "id,matrix;a,a.tsv;A,b.tsv | the id 'A' in studies.csv is already taken"
      })
  void aFaultOfTheFileStopsTheRunBeforeAnyTask(String lines, String message) throws Exception {
    Files.writeString(directory.resolve("studies.csv"), lines.replace(';', '\n'));

    Command.Result result =
        new Launch(directory)
            .runStrictly(Checkout.MAIN)
            .with("--jar", Checkout.JAR, "--studies=studies.csv")
            .run()
            .assertExit(1)
            .assertSays(message);

    assertFalse(result.out().contains("Submitted process"), result.out());
  }

  private static List<String> noise(int genes, int samples) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    lines.add(
        IntStream.range(0, samples)
            .mapToObj(j -> "\ts" + j)
            .collect(Collectors.joining("", "gene", "")));
    for (int gene = 0; gene < genes; gene++) {
      lines.add(
          random
              .doubles(samples, 5, 9)
              .mapToObj(x -> "\t" + x)
              .collect(Collectors.joining("", "g" + gene, "")));
    }
    return lines;
  }
}
