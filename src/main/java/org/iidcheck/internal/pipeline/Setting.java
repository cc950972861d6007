package org.iidcheck.internal.pipeline;

import java.util.EnumSet;
import java.util.List;
import org.iidcheck.internal.util.Records;
import org.jspecify.annotations.Nullable;

/** Every option's name, default and help. */
public enum Setting {
  MATRIX(
      "FILE",
      null,
      "Genes by samples: delimited text, GEO series matrix, GCT, xlsx or h5ad; plain or gzip."),
  INPUT("FILE", null, "The sample sheet: CSV, TSV, xlsx or cls."),
  GROUP(
      "COLUMNS",
      null,
      "Column(s) of the biological design, whose effect is expected; separate by commas."),
  ORDER(
      "COLUMN",
      null,
      "Column with the run order or date. Without it, the matrix's column order is used."),
  BATCH("COLUMNS", null, "Column(s) to test as technical factors; separate by commas."),
  TRANSFORM("NAME", "auto", "auto, none, log2, logcpm or asinh."),
  TRANSPOSE(null, null, "The matrix's rows are the samples."),
  ID_COLUMN(
      "COLUMN", null, "The sheet's column of sample names, where it cannot be found by itself."),
  DROP_COLUMNS("COLUMNS", null, "Columns of the matrix file to leave out; separate by commas."),
  DECIMAL("MARK", null, "point or comma, where the matrix's numbers could be read either way."),
  DATE_ORDER(
      "ORDER", null, "dmy, mdy or ymd, where the dates of --order could be read several ways."),
  ENCODING(
      "NAME", null, "The character set of text files that are not UTF-8, UTF-16 or Windows-1252."),
  WORKSHEET("NAME", null, "The worksheet that holds the matrix, in a workbook with several."),
  INPUT_WORKSHEET(
      "NAME", null, "The worksheet that holds the sample sheet, in a workbook with several."),
  LAYER("NAME", null, "The layer of an h5ad file to read in place of X, or 'raw'."),
  MAX_MISSING("SHARE", "0.3", "Drop genes that lack more than this share of their values."),
  COFACTOR(
      "NUMBER",
      null,
      "Divide by this before asinh. It is 1, or the noise level if auto chose asinh."),
  MATRIX_NAME("NAME", null, "What messages and the report call the matrix file."),
  INPUT_NAME("NAME", null, "What messages and the report call the sample sheet."),
  CONTRAST(
      "REF,TARGET",
      null,
      "Two levels of the group to compare gene by gene. With just two levels, those."),
  NORMAL_SCORES(null, null, "Replace each sample's values by normal scores before standardizing."),
  PERMUTATIONS("N", "9999", "Random orders for the permutation tests."),
  ROTATIONS("N", "999", "Random rotations for the pair test; 0 skips it."),
  SIMULATIONS("N", "200", "Simulated studies for the eigenratio; 0 skips them."),
  MIN_BLOCK("N", "2", "The shortest run of neighbours in the block catalog."),
  MAX_BLOCK("N", "10", "The longest run of neighbours in the block catalog."),
  LEVEL("P", "0.05", "The chance of a false alarm that the verdict allows."),
  FDR("Q", "0.1", "The false discovery rate for genes and for the paper's pair tests."),
  SEED("N", "1", "The seed of every random draw."),
  FAIL_ON_DEPENDENCE(
      null, null, "Exit with code 3, after writing the results, if the call is 'dependent'."),
  OUTDIR("FOLDER", "results", "Where the results go."),
  NAME(
      "NAME",
      null,
      "The study's name in the report and in MultiQC. Without it, the matrix file's."),
  STUDY("FILE", null, "The file that 'import' wrote."),
  STANDARDIZED("FILE", null, "The file that 'standardize' wrote."),
  SPECTRUM("FILE", null, "The file that 'svd' wrote."),
  PAIRS("FILE", null, "The file that 'pairs' wrote."),
  CALIBRATION("FILE", null, "The file that 'calibrate' wrote."),
  MODEL(
      "NAME", "eigenratio", "eigenratio (the Wishart and the correlated-block null) or rotation."),
  FIRST("N", "0", "The number of the shard's first replicate."),
  COUNT("N", null, "How many replicates the shard holds."),
  OUT("FILE", null, "The HDF5 file to write."),
  THREADS("N", null, "Threads to use; all cores without it. It never changes a result."),
  QUIET(null, null, "Print nothing but errors."),
  TIMINGS(null, null, "Print the seconds that each stage took to standard error.");

  /** The options that decide how the input is read. */
  public static final List<Setting> READING = List.copyOf(EnumSet.range(GROUP, COFACTOR));

  /** The options of the import step. */
  public static final List<Setting> IMPORT = List.copyOf(EnumSet.range(MATRIX, INPUT_NAME));

  /** The options that shape the statistics. */
  public static final List<Setting> STATISTICS = List.copyOf(EnumSet.range(CONTRAST, SEED));

  /** The options of a whole analysis. */
  public static final List<Setting> ANALYSIS = List.copyOf(EnumSet.range(MATRIX, NAME));

  private final @Nullable String argument;
  private final @Nullable String fallback;
  private final String help;

  Setting(@Nullable String argument, @Nullable String fallback, String help) {
    this.argument = argument;
    this.fallback = fallback;
    this.help = help;
  }

  /** The name without its leading hyphens. */
  public String key() {
    return Records.word(this).replace('_', '-');
  }

  public String flag() {
    return "--" + key();
  }

  /** What help calls the value; null for a switch. */
  public @Nullable String argument() {
    return argument;
  }

  public @Nullable String fallback() {
    return fallback;
  }

  public String help() {
    return fallback == null ? help : help + " Default: " + fallback + ".";
  }
}
