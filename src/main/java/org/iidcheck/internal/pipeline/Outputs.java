package org.iidcheck.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.report.ReportPage;
import org.iidcheck.internal.report.Tables;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/** The files of a results folder. All are replaced together, or none is. */
public final class Outputs {
  private static final String GENES = "genes.tsv";
  private static final List<String> NAMES =
      List.of(
          "results.json",
          "results.h5",
          "samples.tsv",
          "pairs.tsv",
          GENES,
          "report.html",
          "iidcheck_mqc.json");

  private Outputs() {}

  /**
   * Refuses, before any work, a folder that cannot take the results or in which they would replace
   * an input.
   */
  public static void requireSafe(Path folder, List<Path> inputs) {
    StagedFiles.requireWritableFolder(folder);
    NAMES.forEach(name -> requireNotInput(folder.resolve(name), inputs, "--outdir"));
  }

  public static void requireNotInput(Path output, List<Path> inputs, String option) {
    for (Path input : inputs) {
      try {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
          throw new UserError(
              "Writing "
                  + output
                  + " would replace the input "
                  + input
                  + ". Choose another "
                  + option
                  + ".");
        }
      } catch (IOException e) {
        throw new UserError(
            "Cannot use "
                + output
                + ": "
                + UserError.reason(e)
                + ". Choose another "
                + option
                + ".",
            e);
      }
    }
  }

  /** The name is the study's label in the report; without one, the matrix file's name serves. */
  public static void write(
      Path folder,
      @Nullable String name,
      Evidence evidence,
      Results results,
      Provenance provenance,
      Workers workers) {
    GeneTests genes = evidence.genes();
    Map<Path, StagedFiles.Content> files = new LinkedHashMap<>();
    files.put(
        folder.resolve("results.h5"),
        path -> StoreFile.write(path, FileKind.RESULTS, evidence, provenance));
    files.put(folder.resolve("samples.tsv"), path -> Tables.samples(evidence, results, path));
    files.put(folder.resolve("pairs.tsv"), path -> Tables.pairs(results, path));
    if (genes != null) {
      files.put(folder.resolve(GENES), path -> Tables.genes(genes.table(), path));
    }
    String label = name != null ? name : MultiQc.defaultName(evidence.spectra().origin());
    files.put(
        folder.resolve("report.html"),
        path -> Files.writeString(path, ReportPage.of(label, evidence, results)));
    files.put(
        folder.resolve("iidcheck_mqc.json"),
        path -> Files.writeString(path, MultiQc.of(label, results)));
    files.put(folder.resolve("results.json"), path -> Files.writeString(path, Json.of(results)));
    StagedFiles.writeAll(files, workers);
    // An earlier run's gene list must not pass for this one's.
    if (genes == null && Tables.isGeneTable(folder.resolve(GENES))) {
      folder.resolve(GENES).toFile().delete();
    }
  }
}
