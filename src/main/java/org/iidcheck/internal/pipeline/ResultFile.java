package org.iidcheck.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.report.ReportPage;
import org.iidcheck.internal.report.Tables;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.util.Checksum;
import org.iidcheck.internal.util.Json;
import org.iidcheck.internal.util.StagedFiles.Content;
import org.iidcheck.internal.verdict.Evidence;

/**
 * The files of a results folder: each one's name, how to tell it from a user's file of that name,
 * and what writes it. They appear in this order, so a folder with results.json is complete.
 *
 * <p>A signature must go on matching what every released version wrote, so it names only what the
 * file had from the start.
 */
public enum ResultFile {
  HDF5("results.h5", StoreFile.SIGNATURE) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(
          path -> StoreFile.write(path, FileKind.RESULTS, run.evidence(), run.provenance()));
    }
  },
  SAMPLES(
      "samples.tsv", table("sample", "flagged", "findings", "v1_pooled", "nearest_correlation")) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(path -> Tables.samples(run.evidence(), path));
    }
  },
  PAIRS("pairs.tsv", table("a", "b", "correlation", "p_adjusted", "identical", "cluster")) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(path -> Tables.pairs(run.results(), path));
    }
  },
  GENES("genes.tsv", table("gene", "difference", "q_theoretical", "q_empirical", "local_fdr")) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.ofNullable(run.evidence().genes())
          .map(genes -> path -> Tables.genes(genes, run.evidence(), path));
    }
  },
  SUMS("summed_counts.tsv", table(Tables.SUMS_CORNER)) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.ofNullable(run.evidence().spectra().origin().summed())
          .map(summed -> path -> Tables.sums(summed, run.evidence().design().sampleIds(), path));
    }
  },
  /** A very long name pushes the title's end out of the bytes that are read. */
  REPORT(
      "report.html",
      "(?s)\\A<!doctype html>.*<link rel=\"icon\" href=\"data:,\">"
          + ".*<title>(?:[^<]*: iidcheck report<|[^<]{3000})") {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(
          path ->
              Files.writeString(path, ReportPage.of(run.name(), run.evidence(), run.results())));
    }
  },
  MULTIQC("iidcheck_mqc.json", json("\"id\": \"iidcheck\",", "\"id\": \"iidcheck_table\"")) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(
          path ->
              Files.writeString(
                  path,
                  MultiQc.of(
                      run.name(),
                      run.results(),
                      Checksum.md5(Tables.covariates(run.evidence()).getBytes(UTF_8)))));
    }
  },
  /**
   * It has only the user's own names, so the MultiQC file, which comes before it, vouches for it.
   */
  COVARIATES("covariates.tsv", Occupant.VOUCHED_FOR) {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(path -> Files.writeString(path, Tables.covariates(run.evidence())));
    }
  },
  /** The second pattern is what the workflow's -stub-run leaves. */
  JSON(
      "results.json",
      json("\"version\": \"", "\"study\": \\{", "\"genes_read\": \\d")
          + "|\\A\\{\"verdict\": \\{\"call\": \"stub\"") {
    @Override
    Optional<Content> content(Run run) {
      return Optional.of(path -> Files.writeString(path, Json.of(run.results())));
    }
  };

  /** How many of a file's first bytes a signature is sought in. */
  static final int SIGNATURE_BYTES = 4096;

  /** What the files are written from. */
  record Run(String name, Evidence evidence, Results results, Provenance provenance) {}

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

  /** Empty if this run has no such file. */
  abstract Optional<Content> content(Run run);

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
