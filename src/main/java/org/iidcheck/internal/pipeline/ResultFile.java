package org.iidcheck.internal.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.report.GeneList;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.report.ReportPage;
import org.iidcheck.internal.report.Tables;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.StagedFiles.Content;
import org.iidcheck.internal.verdict.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The files of a results folder: each one's name, how to tell it from a user's file of that name,
 * and what writes it. They appear in this order, so a folder with results.json is complete.
 *
 * <p>A table is known by its checksum in the MultiQC file, and so not once it is edited. A
 * signature must go on matching what every released version wrote: for a table, the header of the
 * releases that kept no checksum of it.
 */
public enum ResultFile {
  MULTIQC("iidcheck_mqc.json", json("\"id\": \"iidcheck\",", "\"id\": \"iidcheck_table\"")),
  HDF5("results.h5", StoreFile.SIGNATURE),
  SAMPLES(
      "samples.tsv",
      table(
          "sample group position flagged findings v1 v1_pooled predicted_position nearest"
              + " nearest_correlation",
          "\"?(batch|term)_[^\\t\\n"
              + "]*|concern|(pair|outlier|label)_score|library_size|level|replicate(_\\d+)?|mixture_share|hidden_batch|cells")),
  PAIRS("pairs.tsv", table("a b correlation p_adjusted identical cluster", "kind")),
  GENES(
      "genes.tsv",
      table(
          "gene difference t z p q_theoretical q_empirical local_fdr",
          "repaired_(difference|t|p|q)|robust_[pq]|only_in")),
  GENE_LIST("gene_list.tsv", Occupant.NO_SIGNATURE),
  CORRECTED("corrected.tsv", Occupant.NO_SIGNATURE),
  SUMS("summed_counts.tsv", "\\A" + Tables.SUMS_CORNER + "\t"),
  COVARIATES("covariates.tsv", Occupant.NO_SIGNATURE),
  /** A very long name pushes the title's end out of the bytes that are read. */
  REPORT(
      "report.html",
      "(?s)\\A<!doctype html>.*<link rel=\"icon\" href=\"data:,\">"
          + ".*<title>(?:[^<]*: iidcheck report<|[^<]{3000})"),
  /** The second pattern is what the workflow's -stub-run leaves. */
  JSON(
      "results.json",
      json("\"version\": \"", "\"study\": \\{", "\"genes_read\": \\d")
          + "|\\A\\{\"verdict\": \\{\"call\": \"stub\"");

  private final String fileName;
  private final String signature;

  ResultFile(String fileName, String signature) {
    this.fileName = fileName;
    this.signature = signature;
  }

  public String fileName() {
    return fileName;
  }

  boolean isTable() {
    return fileName.endsWith(".tsv");
  }

  /** This file of a folder. */
  Occupant in(Path folder) {
    return new Occupant(folder.resolve(fileName), signature, isTable() ? MULTIQC.fileName : null);
  }

  /** Null if these results have no such file. */
  @Nullable Content content(
      String name, Results results, Provenance provenance, Map<String, String> checksums) {
    Evidence evidence = results.evidence();
    Corrected corrected = evidence.repair().corrected();
    GeneTests genes = evidence.genes();
    Summed summed = evidence.spectra().origin().summed();
    return switch (this) {
      case HDF5 -> path -> StoreFile.write(path, FileKind.RESULTS, evidence, provenance);
      case SAMPLES -> path -> Tables.samples(results, path);
      case PAIRS -> path -> Tables.pairs(results, path);
      case GENES -> genes == null ? null : path -> Tables.genes(genes, evidence, path);
      case GENE_LIST -> {
        GeneList list = GeneList.of(evidence);
        yield list == null ? null : path -> Tables.geneList(list, path);
      }
      case CORRECTED ->
          corrected == null
              ? null
              : path -> Tables.corrected(corrected, results.study().sampleIds(), path);
      case SUMS ->
          summed == null ? null : path -> Tables.sums(summed, results.study().sampleIds(), path);
      case REPORT -> path -> Files.writeString(path, ReportPage.of(name, evidence, results));
      case MULTIQC -> path -> Files.writeString(path, MultiQc.of(name, results, checksums));
      case COVARIATES -> path -> Tables.covariates(evidence, path);
      case JSON -> path -> Files.writeString(path, Json.of(results));
    };
  }

  /** A header with these columns, and then only such as match a pattern. */
  private static String table(String first, String later) {
    return "\\A" + first.replace(' ', '\t') + "(\t(" + later + "))*\n";
  }

  /** An object that starts with its format's version, and has these parts anywhere. */
  private static String json(String... parts) {
    return Stream.of(parts)
        .map(part -> "(?=.*" + part + ")")
        .collect(Collectors.joining("", "(?s)\\A\\{\\n  \"format_version\": \\d+,", ""));
  }
}
