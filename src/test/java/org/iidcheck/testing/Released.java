package org.iidcheck.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that earlier code wrote for one small study. They are never written again. */
public final class Released {
  /** One HDF5 file of each kind, and their results.json, from when format 1 was fixed. */
  public static final Path FOLDER = Path.of("src/test/resources/format-1");

  /**
   * The step files of format 2 for two studies: one with a batch, and its results.json; and one
   * with repeats within pairs, which that version counted as replicates.
   */
  public static final Path FORMAT_2 = Path.of("src/test/resources/format-2");

  /**
   * Those of format 3, each with its results.json: "hidden", with a hidden batch and an outlier,
   * and "curve", of counts with a lane and a curved drift.
   */
  public static final Path FORMAT_3 = Path.of("src/test/resources/format-3");

  /** The results folder as version 0.1.0 writes it. Of report.html only the start is kept. */
  public static final Path RESULTS = Path.of("src/test/resources/release-0.1.0");

  public static final Path MATRIX = Path.of("src/test/resources/inputs/tiny.tsv");
  private static final Path SHEET = MATRIX.resolveSibling("tiny.csv");

  private Released() {}

  /** Runs every step on the same study with the same options, and so writes the same names. */
  public static void writeAfresh(Path folder) {
    Path study = folder.resolve("study.h5");
    Path standardized = folder.resolve("standardized.h5");
    Path spectrum = folder.resolve("spectrum.h5");
    Path pairs = folder.resolve("pairs.h5");
    Path calibration = folder.resolve("calibration.h5");
    List<Object> design = List.of("--input", SHEET, "--group", "group", "--batch", "lane");
    Cli.succeed("import", "--matrix", MATRIX, design, "--out", study);
    Cli.succeed("standardize", "--study", study, "--out", standardized);
    Cli.succeed("svd", "--standardized", standardized, "--out", spectrum);
    Cli.succeed("pairs", "--study", study, "--out", pairs);
    Cli.succeed("calibrate", "--spectrum", spectrum, "--out", calibration);
    Cli.succeed("permtest", "--spectrum", spectrum, "--out", folder.resolve("permtest.h5"));
    Cli.succeed("fdr", "--spectrum", spectrum, "--out", folder.resolve("fdr.h5"));
    Cli.succeed("genes", "--study", study, "--out", folder.resolve("genes.h5"));
    Cli.succeed(
        "simulate-null",
        List.of("--spectrum", spectrum, "--calibration", calibration, "--count", 3),
        List.of("--out", folder.resolve("eigenratio_shard.h5")));
    Cli.succeed(
        "simulate-null",
        List.of("--model", "rotation", "--pairs", pairs, "--count", 19),
        List.of("--out", folder.resolve("rotation_shard.h5")));
    Path samples = folder.resolve("samples.h5");
    Path hidden = folder.resolve("hidden.h5");
    Path repair = folder.resolve("repair.h5");
    Cli.succeed("samples", "--study", study, "--out", samples);
    Cli.succeed("hidden", "--study", study, "--samples", samples, "--out", hidden);
    Cli.succeed(
        "repair",
        List.of("--study", study, "--samples", samples, "--hidden", hidden, "--spectrum", spectrum),
        List.of("--permtest", folder.resolve("permtest.h5"), "--out", repair));
    Cli.succeed(report(folder, folder), samples, repair);
  }

  /** The command that gathers the step files of such a folder. */
  public static List<Object> report(Path steps, Path outdir) {
    return Stream.<Object>concat(
            Stream.of("report", "--simulations", 3, "--rotations", 19, "--outdir", outdir),
            Stream.of(
                    "spectrum",
                    "pairs",
                    "permtest",
                    "fdr",
                    "genes",
                    "calibration",
                    "eigenratio_shard",
                    "rotation_shard")
                .map(kind -> steps.resolve(kind + ".h5")))
        .toList();
  }
}
