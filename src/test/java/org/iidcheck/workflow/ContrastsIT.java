package org.iidcheck.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.iidcheck.bench.Scenario;
import org.iidcheck.bench.Tissue;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Folders;
import org.iidcheck.testing.Shared;
import org.junit.jupiter.api.Test;

class ContrastsIT extends InTemporaryFolder {
  private static final List<String> QUICK =
      List.of("--simulations=0", "--rotations=0", "--permutations=99");

  @Test
  void contrastsShareTheirDesignsTasksAndGiveWhatRunGives() throws Exception {
    Path contrasts =
        Files.writeString(
            directory.resolve("my $contrasts.csv"),
            """
            id,variable,reference,target,blocking,exclude_samples_col,exclude_samples_values,formula,make_contrasts_str
            cancer,group,Normal,Cancer,,,
            unfit,group,Normal,Cancer,sample,,
            it's $x/é,group,Normal,Biopsy,,,
            blocked,group,Normal,Cancer,batch,group,Biopsy
            logged,,,,,,,~ log(batch),batch
            sum,,,,,,,~ 0 + group,(groupBiopsy + groupCancer)/2 - groupNormal
            """);
    List<String> options = new ArrayList<>(QUICK);
    options.add(
        "--matrix=" + Files.write(directory.resolve("small.tsv"), SmallStudy.matrixLines()));
    options.addAll(
        List.of(
            "--input=" + Checkout.SHEET, "--contrasts=" + contrasts, "--corrected", "--folds=3"));
    Files.writeString(
        directory.resolve("earlier.csv"),
        "id,variable,reference,target\ngone,group,Normal,Cancer\n");
    Command.iidcheck(directory)
        .with("run", "--matrix=small.tsv", "--input=" + Checkout.SHEET, "--contrasts=earlier.csv")
        .withAll(QUICK)
        .run()
        .assertExit(0);
    Launch launch = new Launch(directory);

    launch
        .runStrictly(Checkout.MAIN)
        .with("--jar", Checkout.JAR)
        .withAll(options)
        .run()
        .assertExit(1)
        .assertSays("The contrast 'unfit' failed in import.")
        .assertSays("The contrast 'logged' failed in contrasts.")
        .assertSays("Removed the results of an earlier run")
        .assertSays("Each list is in its own folder");
    Command.iidcheck(directory)
        .with("run", "--outdir=one-jvm")
        .withAll(options)
        .run()
        .assertExit(2);

    List<String> tasks = launch.tasks("COMPLETED");
    assertEquals(
        List.of(1, 2, 2, 2, 4, 4),
        Stream.of("CONTRASTS", "IMPORT", "SVD", "PERMTEST", "REPAIR", "REPORT")
            .map(task -> Collections.frequency(tasks, task))
            .toList());
    List<List<String>> rows = summary("results");
    assertEquals(summary("one-jvm"), rows);
    assertEquals(7, rows.size());
    for (int row : new int[] {1, 3, 4, 6}) {
      String folder = rows.get(row).get(5);
      assertEquals(launch.results("one-jvm/" + folder), launch.results("results/" + folder));
      for (String table : List.of("/gene_list.tsv", "/corrected.tsv", "/samples.tsv")) {
        assertEquals(
            -1,
            Files.mismatch(
                directory.resolve("one-jvm/" + folder + table),
                directory.resolve("results/" + folder + table)));
      }
    }
    assertEquals(
        Folders.content(directory.resolve("one-jvm")).keySet(),
        Folders.content(directory.resolve("results")).keySet());
  }

  @Test
  void aStudyAmongManyHasItsContrastsInItsOwnFolder() throws Exception {
    Files.copy(Shared.file("inputs/SRP254919.samplesheet.csv"), directory.resolve("s.csv"));
    Files.copy(
        Shared.file("inputs/SRP254919.salmon.merged.gene_counts.top1000cov.tsv"),
        directory.resolve("x.tsv"));
    Files.writeString(
        directory.resolve("c.yaml"),
        """
        contrasts:
          - id: blocked
            formula: "~ treatment + sample_number"
            make_contrasts_str: treatmenthND6 - treatmentmCherry
        """);
    Files.writeString(
        directory.resolve("bad.csv"), "id,variable,reference,target\na,treatment,x,y\n");
    Files.writeString(
        directory.resolve("studies.csv"),
        "id,matrix,input,contrasts\nsrp,x.tsv,s.csv,c.yaml\nbad,x.tsv,s.csv,bad.csv\n");
    Launch launch = new Launch(directory);

    launch
        .run(Checkout.MAIN)
        .with("--jar", Checkout.JAR, "--studies=studies.csv")
        .withAll(QUICK)
        .run()
        .assertExit(1)
        .assertSays("The study 'bad' failed in contrasts.")
        .assertSays("(bad.csv, line 2)");

    List<String> alone = new ArrayList<>(QUICK);
    alone.addAll(List.of("--matrix=x.tsv", "--input=s.csv", "--group=treatment"));
    alone.addAll(List.of("--adjust=sample_number", "--contrast=mCherry,hND6"));
    assertEquals(launch.resultsOfRun(alone), launch.results("results/srp/blocked"));
    assertEquals(
        List.of("id", "srp/blocked", "bad"),
        summary("results").stream().map(row -> row.get(0)).toList());
  }

  @Test
  void theCellTypesAreFannedOutFromOneReadingAndGiveWhatRunGives() throws Exception {
    Path cells = Files.createDirectory(directory.resolve("my $cells"));
    UniformRandomProvider random = Data.random(1);
    Tissue tissue =
        Tissue.of(
            Tissue.donors(120, 6, 0.3, random), new int[] {25, 25, 25, 25, 25, 25}, 400, random);
    Data.write(
        cells,
        "GSE1_matrix_a.mtx",
        "%%MatrixMarket matrix array real general\n120 150\n"
            + IntStream.range(0, 120 * 150)
                .mapToObj(at -> tissue.counts()[at % 120][at / 120] + "\n")
                .collect(Collectors.joining()));
    Files.write(cells.resolve("GSE1_features_a.tsv"), Scenario.names("g", 120));
    Files.write(cells.resolve("GSE1_barcodes_a.tsv"), Scenario.names("c", 150));
    Data.write(
        directory,
        "s.csv",
        IntStream.range(0, 150)
            .mapToObj(
                cell ->
                    "c%s,d%s,%s,%s\n"
                        .formatted(
                            cell + 1,
                            cell / 25,
                            cell < 75 ? "a" : "b",
                            cell == 1
                                ? ""
                                : cell % 25 == 0 ? "rare" : cell % 2 == 0 ? "B" : "it's $T"))
            .collect(Collectors.joining("", "cell,donor,arm,type\n", "")));
    List<String> options = new ArrayList<>(QUICK);
    options.addAll(
        List.of(
            "--matrix=" + Files.createSymbolicLink(directory.resolve("linked"), cells),
            "--input=s.csv",
            "--aggregate=donor",
            "--split=type",
            "--group=arm"));
    Launch launch = new Launch(directory);
    launch
        .runStrictly(Checkout.MAIN)
        .with("--jar", Checkout.JAR)
        .withAll(options)
        .run()
        .assertExit(0)
        .assertSays("'rare' gets no results.")
        .assertSays("linked/B: Left out 1 column of the matrix with no 'type'.");
    Command.iidcheck(directory)
        .with("run", "--outdir=one-jvm")
        .withAll(options)
        .run()
        .assertExit(0);

    List<String> tasks = launch.tasks("COMPLETED");
    assertEquals(
        List.of(1, 2, 2),
        Stream.of("AGGREGATE", "IMPORT", "REPORT")
            .map(task -> Collections.frequency(tasks, task))
            .toList());
    List<List<String>> rows = summary("results");
    assertEquals(summary("one-jvm"), rows);
    for (String file :
        List.of("summary.html", "B/summed_counts.tsv", rows.get(2).get(5) + "/results.json")) {
      assertEquals(
          Files.readString(directory.resolve("one-jvm").resolve(file)),
          Files.readString(directory.resolve("results").resolve(file)),
          file);
    }
  }

  /** Without the cells that the two spell differently: p, the step and the message. */
  private List<List<String>> summary(String outdir) throws IOException {
    return Files.readAllLines(directory.resolve(outdir).resolve("summary.tsv")).stream()
        .map(
            line ->
                Indices.pick(
                    List.of(line.split("\t", -1)),
                    Indices.without(line.split("\t", -1).length, new int[] {2, 7, 8})))
        .toList();
  }
}
