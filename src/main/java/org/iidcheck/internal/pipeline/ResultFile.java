package org.iidcheck.internal.pipeline;

import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.report.ReportPage;
import org.iidcheck.internal.report.Tables;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.GeneTests;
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
 * <p>A signature must go on matching what every released version wrote, so it names only what the
 * file had from the start.
 */
public enum ResultFile {
  HDF5("results.h5", StoreFile.SIGNATURE),
  SAMPLES(
      "samples.tsv", table("sample", "flagged", "findings", "v1_pooled", "nearest_correlation")),
  PAIRS("pairs.tsv", table("a", "b", "correlation", "p_adjusted", "identical", "cluster")),
  GENES("genes.tsv", table("gene", "difference", "q_theoretical", "q_empirical", "local_fdr")),
  SUMS("summed_counts.tsv", table(Tables.SUMS_CORNER)),
  /** A very long name pushes the title's end out of the bytes that are read. */
  REPORT(
      "report.html",
      "(?s)\\A<!doctype html>.*<link rel=\"icon\" href=\"data:,\">"
          + ".*<title>(?:[^<]*: iidcheck report<|[^<]{3000})"),
  MULTIQC("iidcheck_mqc.json", json("\"id\": \"iidcheck\",", "\"id\": \"iidcheck_table\"")),
  /**
   * It has only the user's own names, so the MultiQC file, which comes before it, vouches for it.
   */
  COVARIATES("covariates.tsv", Occupant.VOUCHED_FOR),
  /** The second pattern is what the workflow's -stub-run leaves. */
  JSON(
      "results.json",
      json("\"version\": \"", "\"study\": \\{", "\"genes_read\": \\d")
          + "|\\A\\{\"verdict\": \\{\"call\": \"stub\"");

  /** How many of a file's first bytes a signature is sought in. */
  static final int SIGNATURE_BYTES = 4096;

  private final String fileName;
  private final String signature;

  ResultFile(String fileName, String signature) {
    this.fileName = fileName;
    this.signature = signature;
  }

  public String fileName() {
    return fileName;
  }

  /**
   * A regular expression, in ASCII, that {@code Matcher.find} finds in the first {@link
   * #SIGNATURE_BYTES} bytes, read as ISO-8859-1, of such a file that iidcheck wrote.
   */
  String signature() {
    return signature;
  }

  /** Null if these results have no such file. */
  @Nullable Content content(String name, Results results, Provenance provenance) {
    Evidence evidence = results.evidence();
    GeneTests genes = evidence.genes();
    Summed summed = evidence.spectra().origin().summed();
    return switch (this) {
      case HDF5 -> path -> StoreFile.write(path, FileKind.RESULTS, evidence, provenance);
      case SAMPLES -> path -> Tables.samples(evidence, path);
      case PAIRS -> path -> Tables.pairs(results, path);
      case GENES -> genes == null ? null : path -> Tables.genes(genes, evidence, path);
      case SUMS ->
          summed == null ? null : path -> Tables.sums(summed, results.study().sampleIds(), path);
      case REPORT -> path -> Files.writeString(path, ReportPage.of(name, evidence, results));
      case MULTIQC -> path -> Files.writeString(path, MultiQc.of(name, results));
      case COVARIATES -> path -> Files.writeString(path, Tables.covariates(evidence));
      case JSON -> path -> Files.writeString(path, Json.of(results));
    };
  }

  /** A header that starts with the first column, and has the others anywhere. */
  private static String table(String first, String... others) {
    return Stream.of(others)
        .map(column -> "(?=[^\\n]*\\t" + column + "[\\t\\n])")
        .collect(Collectors.joining("", "\\A", first + "\\t"));
  }

  /** An object that starts with its format's version, and has these parts anywhere. */
  private static String json(String... parts) {
    return Stream.of(parts)
        .map(part -> "(?=.*" + part + ")")
        .collect(Collectors.joining("", "(?s)\\A\\{\\n  \"format_version\": \\d+,", ""));
  }
}
