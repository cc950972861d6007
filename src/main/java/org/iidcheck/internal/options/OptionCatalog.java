package org.iidcheck.internal.options;

import static org.iidcheck.internal.options.Option.Section.COMMAND;
import static org.iidcheck.internal.options.Option.Section.READING;
import static org.iidcheck.internal.options.Option.Section.RUNNING;
import static org.iidcheck.internal.options.Option.Section.STATISTICS;
import static org.iidcheck.internal.options.Option.Section.STUDY;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.input.sheet.DateOrder;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.prepare.Normalization;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.prepare.Zero;
import org.iidcheck.internal.stats.nulls.BlockNull;
import org.jspecify.annotations.Nullable;

/**
 * Every option's name, type, default and help. An option takes effect by being listed in the steps
 * that read it. Help, the workflow's schema and docs/options.md follow from that.
 */
public final class OptionCatalog {
  private static final int MOST_DRAWS = 1_000_000;
  private static final List<Option<?>> DECLARED = new ArrayList<>();

  public static final Option<Path> MATRIX =
      add(
          "matrix",
          STUDY,
          ValueType.INPUT_FILE,
          null,
          "Genes by samples: delimited text, GEO series matrix, GCT, xlsx, h5ad, 10x HDF5 or Matrix"
              + " Market; plain or gzip.");
  public static final Option<Path> INPUT =
      add("input", STUDY, ValueType.INPUT_FILE, null, "The sample sheet: CSV, TSV, xlsx or cls.");
  public static final Option<List<String>> GROUP =
      add(
          "group",
          STUDY,
          ValueType.COLUMNS,
          null,
          "Column(s) of the biological design, whose effect is expected; separate by commas."
              + " Several are crossed, and their levels joined by ':'.");
  public static final Option<List<String>> ADJUST =
      add(
          "adjust",
          STUDY,
          ValueType.COLUMNS,
          null,
          "Column(s) of categories whose effect is expected but not of interest, such as sex or a"
              + " batch that is already in your model.");
  public static final Option<List<String>> COVARIATE =
      add(
          "covariate",
          STUDY,
          ValueType.COLUMNS,
          null,
          "The same for column(s) of numbers, such as age or RIN. sex:age gives each sex its own"
              + " slope.");
  public static final Option<String> SUBJECT =
      add(
          "subject",
          STUDY,
          ValueType.text("COLUMN"),
          null,
          "Column that says which samples come from one individual, litter or culture.");
  public static final Option<List<String>> ORDER =
      add(
          "order",
          STUDY,
          ValueType.COLUMNS,
          null,
          "Column with the run order or date. Of several, as in batch,injection, the later order"
              + " the samples within the earlier. Without it, the matrix's column order is used.");
  public static final Option<List<String>> BATCH =
      add(
          "batch",
          STUDY,
          ValueType.COLUMNS,
          null,
          "Column(s) to test as technical factors; separate by commas. Every distinct value is a"
              + " level.");
  public static final Option<String> CONTRAST =
      add(
          "contrast",
          STUDY,
          ValueType.text("QUESTION"),
          null,
          "What each gene is tested for: two levels of the group, as REFERENCE,TARGET; a weighted"
              + " sum of levels, such as '(a + b)/2 - c'; or a column of --covariate, for its"
              + " slope. Without it, two levels are compared. The reference is then the one named"
              + " like a control (control, wt, normal and so on), else the first in the matrix.");

  public static final Option<Path> CONTRASTS =
      add(
          "contrasts",
          STUDY,
          ValueType.INPUT_FILE,
          null,
          "A contrasts file of nf-core/differentialabundance, in place of --group and --contrast:"
              + " CSV, TSV or YAML. Each contrast's results go in a folder named by its id.");
  public static final Option<List<String>> EXCLUDE =
      add(
          "exclude",
          STUDY,
          ValueType.CELLS,
          null,
          "Leave out the samples that have a value in a column of the sheet, as in qc=failed;"
              + " separate several by commas.");
  public static final Option<List<String>> POOLS =
      add(
          "pools",
          STUDY,
          ValueType.CELLS,
          null,
          "The injections of one pooled sample, as in type=QC. They need no group and are no"
              + " replicates. They show drift, and judge the repair.");

  public static final Option<List<String>> AGGREGATE =
      add(
          "aggregate",
          STUDY,
          ValueType.COLUMNS,
          null,
          "Sum the raw counts of the matrix's columns, such as cells or lanes, that share a value"
              + " of these column(s). The sums are the samples.");
  public static final Option<String> SPLIT =
      add(
          "split",
          STUDY,
          ValueType.text("COLUMN"),
          null,
          "Check each value of this column, such as a cell type, as a study of its own, in a folder"
              + " of its own.");
  public static final Option<String> SPLIT_VALUE =
      add(
          "split-value",
          STUDY,
          ValueType.text("VALUE"),
          null,
          "Check only this value of --split, with its results directly in the results folder.");
  public static final Option<Integer> MIN_CELLS =
      add(
          "min-cells",
          STUDY,
          ValueType.whole(1, MOST_DRAWS),
          null,
          "Leave out sums of fewer cells. Without it, that is 10 for cells and 1 for lanes.");
  public static final Option<Transform> TRANSFORM =
      add(
          "transform",
          READING,
          ValueType.oneOf(Transform.values()),
          "auto",
          "auto, none, log2, logcpm, asinh, logit (for methylation betas) or clr (for"
              + " proportions).");
  public static final Option<Normalization> NORMALIZE =
      add(
          "normalize",
          READING,
          ValueType.oneOf(Normalization.values()),
          "auto",
          "auto, none or median: how samples are brought to one level. auto does it on the steadier"
              + " half of the genes; logged values only for the gene list. median uses all genes,"
              + " and levels logged values for every test.");
  public static final Option<Double> COFACTOR =
      add(
          "cofactor",
          READING,
          ValueType.number(
              "NUMBER",
              "a positive number",
              value -> value > 1e-100 && value < 1e100,
              Map.of("exclusiveMinimum", 0)),
          null,
          "Divide by this before asinh. It is 1, or the noise level if auto chose asinh.");
  public static final Option<String> SIZE_FACTOR =
      add(
          "size-factor",
          READING,
          ValueType.text("COLUMN"),
          null,
          "For counts, the sheet's column with each sample's size factor, as from spike-ins. It"
              + " takes the place of TMM.");
  public static final Option<Zero> ZERO =
      add(
          "zero",
          READING,
          ValueType.oneOf(Zero.values()),
          null,
          "missing or value: what a 0 in the matrix means. Without it, that is found from the"
              + " data.");
  public static final Option<List<String>> MISSING =
      add(
          "missing",
          READING,
          ValueType.WORDS,
          null,
          "Further words or numbers that mean a missing value in the matrix, such as ND or -999;"
              + " separate by commas.");
  public static final Option<Double> MAX_MISSING =
      add(
          "max-missing",
          READING,
          ValueType.number(
              "SHARE",
              "a share from 0 to below 1",
              value -> value >= 0 && value < 1,
              Map.of("minimum", 0, "exclusiveMaximum", 1)),
          "0.3",
          "Drop genes that lack more than this share of their values, in the study and in every"
              + " group.");
  public static final Option<Boolean> TRANSPOSE =
      add("transpose", READING, ValueType.SWITCH, null, "The matrix's rows are the samples.");
  public static final Option<String> COLUMNS =
      add(
          "columns",
          READING,
          ValueType.text("TEXT"),
          null,
          "Where a table has several quantities for each sample, the one to read: what its columns'"
              + " names start or end with, such as 'iBAQ', or a long table's column of values.");
  public static final Option<String> GENE_COLUMN =
      add(
          "gene-column",
          READING,
          ValueType.text("COLUMN"),
          null,
          "The matrix file's column of gene ids or, with --transpose, of sample names. A long table"
              + " may have several.");
  public static final Option<List<String>> DROP_COLUMNS =
      add(
          "drop-columns",
          READING,
          ValueType.COLUMNS,
          null,
          "Columns of the matrix file to leave out; separate by commas.");
  public static final Option<String> ID_COLUMN =
      add(
          "id-column",
          READING,
          ValueType.text("COLUMN"),
          null,
          "The sheet's column of sample names, where it cannot be found by itself.");
  public static final Option<DecimalMark> DECIMAL =
      add(
          "decimal",
          READING,
          ValueType.oneOf(DecimalMark.values()),
          null,
          "point or comma, where the matrix's numbers could be read either way.");
  public static final Option<DateOrder> DATE_ORDER =
      add(
          "date-order",
          READING,
          ValueType.oneOf(DateOrder.values()),
          null,
          "dmy, mdy or ymd, where the dates of --order could be read several ways.");
  public static final Option<Charset> ENCODING =
      add(
          "encoding",
          READING,
          ValueType.CHARSET,
          null,
          "The character set of text files that are not UTF-8, UTF-16 or Windows-1252.");
  public static final Option<String> WORKSHEET =
      add(
          "worksheet",
          READING,
          ValueType.text("NAME"),
          null,
          "The worksheet that holds the matrix, in a workbook with several.");
  public static final Option<String> INPUT_WORKSHEET =
      add(
          "input-worksheet",
          READING,
          ValueType.text("NAME"),
          null,
          "The worksheet that holds the sample sheet, in a workbook with several.");
  public static final Option<String> LAYER =
      add(
          "layer",
          READING,
          ValueType.text("NAME"),
          null,
          "The layer of an h5ad file to read in place of X, or 'raw'. Without it, --aggregate takes"
              + " the one with raw counts.");
  public static final Option<String> MATRIX_NAME =
      add(
          "matrix-name",
          READING,
          ValueType.text("NAME"),
          null,
          "What messages and the report call the matrix file.");
  public static final Option<String> INPUT_NAME =
      add(
          "input-name",
          READING,
          ValueType.text("NAME"),
          null,
          "What messages and the report call the sample sheet.");

  public static final Option<String> CONTRASTS_NAME =
      add(
          "contrasts-name",
          READING,
          ValueType.text("NAME"),
          null,
          "What messages call the contrasts file.");

  public static final Option<Integer> PERMUTATIONS =
      add(
          "permutations",
          STATISTICS,
          ValueType.whole(1, MOST_DRAWS),
          "9999",
          "Random orders for the permutation tests, or random directions in a small study. If the"
              + " design allows no more orders, all are listed. Unless you give this, the orders"
              + " stop at 1,999 if the p-values are settled.");
  public static final Option<Integer> ROTATIONS =
      add(
          "rotations",
          STATISTICS,
          ValueType.whole(0, MOST_DRAWS),
          "999",
          "Random rotations for the rotation test of pairs, which stands beside the verdict; 0"
              + " skips it. Unless it is given, a study of over 200 samples gets fewer, down to"
              + " 19.");
  public static final Option<Integer> SIMULATIONS =
      add(
          "simulations",
          STATISTICS,
          ValueType.whole(0, MOST_DRAWS),
          "200",
          "Simulated studies for the eigenratio. They never change the verdict; 0 skips them."
              + " Unless it is given, they stop once p is known to be above 0.1.");
  public static final Option<BlockNull> BLOCK_NULL =
      add(
          "block-null",
          STATISTICS,
          ValueType.oneOf(BlockNull.values()),
          "auto",
          "auto draws a large study's simulated covariances directly. full simulates every gene, as"
              + " the paper does, which can take hours.");
  public static final Option<Integer> MIN_BLOCK =
      add(
          "min-block",
          STATISTICS,
          ValueType.whole(2, 1000),
          "2",
          "The shortest run of neighbours in the block catalog.");
  public static final Option<Integer> MAX_BLOCK =
      add(
          "max-block",
          STATISTICS,
          ValueType.whole(2, 1000),
          "10",
          "The longest run of neighbours in the block catalog.");
  public static final Option<Boolean> NORMAL_SCORES =
      add(
          "normal-scores",
          STATISTICS,
          ValueType.SWITCH,
          null,
          "Replace each sample's values by normal scores before standardizing. The genes' tests"
              + " still use the values.");
  public static final Option<Double> LEVEL =
      add(
          "level",
          STATISTICS,
          ValueType.PROBABILITY,
          "0.05",
          "The chance of a false alarm that the verdict allows.");
  public static final Option<Double> FDR =
      add(
          "fdr",
          STATISTICS,
          ValueType.PROBABILITY,
          "0.1",
          "The false discovery rate for genes and for the paper's pair tests.");
  public static final Option<OptionalDouble> MIN_CHANGE =
      add(
          "min-change",
          STATISTICS,
          ValueType.AUTO_OR_AMOUNT,
          "auto",
          "The margin that a gene's difference must pass, in its own units, which are mostly log2."
              + " 0 is the ordinary test. auto is a third of the study's typical change for"
              + " intensities and logged values, and 0 for other data.");
  public static final Option<Long> SEED =
      add("seed", STATISTICS, ValueType.ANY_WHOLE, "1", "The seed of every random draw.");

  public static final Option<Path> OUTDIR =
      add("outdir", RUNNING, ValueType.FOLDER, "results", "Where the results go.");
  public static final Option<String> NAME =
      add(
          "name",
          RUNNING,
          ValueType.text("NAME"),
          null,
          "The study's name in the report and in MultiQC. Without it, the matrix file's or, in the"
              + " workflow, the id in --studies.");
  public static final Option<Boolean> FAIL_ON_DEPENDENCE =
      add(
          "fail-on-dependence",
          RUNNING,
          ValueType.SWITCH,
          null,
          "Fail, after writing the results, if the call is 'dependent'.");

  public static final Option<List<Action>> FAIL_ON =
      add(
          "fail-on",
          RUNNING,
          ValueType.someOf("ACTIONS", Action.values()),
          null,
          "Fail, after writing the results, if the action is one of these: redesign, inspect,"
              + " adjust or proceed; separate by commas.");

  public static final Option<Integer> FIRST =
      add(
          "first",
          COMMAND,
          ValueType.whole(0, MOST_DRAWS),
          "0",
          "The number of the shard's first replicate.");
  public static final Option<Integer> COUNT =
      add(
          "count",
          COMMAND,
          ValueType.whole(1, MOST_DRAWS),
          null,
          "How many replicates the shard holds.");
  public static final Option<Boolean> DRAW =
      add(
          "draw",
          COMMAND,
          ValueType.SWITCH,
          null,
          "Calibrate and draw the replicates within report, in place of reading their files.");
  public static final Option<Path> OUT =
      add("out", COMMAND, ValueType.OUTPUT_FILE, null, "The file that a step writes.");
  public static final Option<Integer> THREADS =
      add(
          "threads",
          COMMAND,
          ValueType.whole(1, 1024),
          null,
          "Threads to use; all cores without it. It never changes a result.");
  public static final Option<Boolean> QUIET =
      add("quiet", COMMAND, ValueType.SWITCH, null, "Print nothing but errors.");
  public static final Option<Boolean> TIMINGS =
      add(
          "timings",
          COMMAND,
          ValueType.SWITCH,
          null,
          "Print the seconds that each stage took to standard error.");
  public static final Option<Path> STATUS =
      add(
          "status",
          COMMAND,
          ValueType.OUTPUT_FILE,
          null,
          "Write how the command ended to this JSON file, for a program that runs it.");

  private OptionCatalog() {}

  private static <T> Option<T> add(
      String name,
      Option.Section section,
      ValueType<T> type,
      @Nullable String fallback,
      String description) {
    Option<T> option = new Option<>(name, section, type, fallback, description);
    DECLARED.add(option);
    return option;
  }

  /** In the order in which help lists them. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  /** Whether files record an option. Those that only name or place things change no result. */
  static boolean shapesResults(Option<?> option) {
    return option.section() != RUNNING
        && option.section() != COMMAND
        && !List.of(MATRIX, INPUT, CONTRASTS, MATRIX_NAME, INPUT_NAME, CONTRASTS_NAME)
            .contains(option);
  }
}
