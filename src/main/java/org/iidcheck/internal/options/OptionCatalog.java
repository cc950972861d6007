package org.iidcheck.internal.options;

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
import org.iidcheck.internal.study.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Every option's name, type, default and help. An option takes effect by being listed in the steps
 * that read it. Help, the workflow's schema and docs/options.md follow from that.
 */
public final class OptionCatalog {
  private static final int MOST_DRAWS = 1_000_000;
  private static final List<Option<?>> DECLARED = new ArrayList<>();
  private static final Shelf STUDY = new Shelf(Option.Section.STUDY);
  private static final Shelf READING = new Shelf(Option.Section.READING);
  private static final Shelf STATISTICS = new Shelf(Option.Section.STATISTICS);
  private static final Shelf RUNNING = new Shelf(Option.Section.RUNNING);
  private static final Shelf COMMAND = new Shelf(Option.Section.COMMAND);

  public static final Option<Path> MATRIX =
      STUDY.add(
          "matrix",
          ValueType.INPUT_FILE,
          "Genes by samples: delimited text, GEO series matrix, GCT, xlsx, h5ad, 10x HDF5 or Matrix"
              + " Market; plain or gzip.");
  public static final Option<Path> INPUT =
      STUDY.add("input", ValueType.INPUT_FILE, "The sample sheet: CSV, TSV, xlsx or cls.");
  public static final Option<List<String>> GROUP =
      STUDY.add(
          "group",
          ValueType.COLUMNS,
          "Column(s) of the biological design, whose effect is expected; separate by commas."
              + " Several are crossed, and their levels joined by ':'.");
  public static final Option<List<String>> ADJUST =
      STUDY.add(
          "adjust",
          ValueType.COLUMNS,
          "Column(s) of categories whose effect is expected but not of interest, such as sex or a"
              + " batch that is already in your model.");
  public static final Option<List<String>> COVARIATE =
      STUDY.add(
          "covariate",
          ValueType.COLUMNS,
          "The same for column(s) of numbers, such as age or RIN. sex:age gives each sex its own"
              + " slope.");
  public static final Option<String> SUBJECT =
      STUDY.add(
          "subject",
          ValueType.text("COLUMN"),
          "Column that says which samples come from one individual, litter or culture.");
  public static final Option<List<String>> ORDER =
      STUDY.add(
          "order",
          ValueType.COLUMNS,
          "Column with the run order or date. Of several, as in batch,injection, the later order"
              + " the samples within the earlier. Without it, a column that is named like one is"
              + " used, or else the matrix's column order. none says that the order is unknown.");
  public static final Option<List<String>> BATCH =
      STUDY.add(
          "batch",
          ValueType.COLUMNS,
          "Column(s) to test as technical factors; separate by commas. Every distinct value is a"
              + " level.");
  public static final Option<List<String>> IGNORE =
      STUDY.add(
          "ignore",
          ValueType.COLUMNS,
          "Column(s) of the sheet that take no part unless an option names them; all for every such"
              + " column. Without it, every column may join the model.");
  public static final Option<String> CONTRAST =
      STUDY.add(
          "contrast",
          ValueType.text("QUESTION"),
          "What each gene is tested for: two levels of the group, as REFERENCE,TARGET; a weighted"
              + " sum of levels, such as '(a + b)/2 - c'; or a column of --covariate, for its"
              + " slope. Without it, two levels are compared. The reference is then the one named"
              + " like a control (control, wt, normal and so on), else the first in the matrix.");

  public static final Option<Path> CONTRASTS =
      STUDY.add(
          "contrasts",
          ValueType.INPUT_FILE,
          "A contrasts file of nf-core/differentialabundance, in place of --group and --contrast:"
              + " CSV, TSV or YAML. Each contrast's results go in a folder named by its id.");
  public static final Option<List<String>> EXCLUDE =
      STUDY.add(
          "exclude",
          ValueType.CELLS,
          "Leave out the samples that have a value in a column of the sheet, as in qc=failed;"
              + " separate several by commas.");
  public static final Option<List<String>> POOLS =
      STUDY.add(
          "pools",
          ValueType.CELLS,
          "The injections of one pooled sample, as in type=QC. They need no group and are no"
              + " replicates. They show drift, and judge the repair.");

  public static final Option<List<String>> AGGREGATE =
      STUDY.add(
          "aggregate",
          ValueType.COLUMNS,
          "Sum the raw counts of the matrix's columns, such as cells or lanes, that share a value"
              + " of these column(s). The sums are the samples.");
  public static final Option<String> SPLIT =
      STUDY.add(
          "split",
          ValueType.text("COLUMN"),
          "Check each value of this column, such as a cell type, as a study of its own, in a folder"
              + " of its own.");
  public static final Option<String> SPLIT_VALUE =
      STUDY.add(
          "split-value",
          ValueType.text("VALUE"),
          "Check only this value of --split, with its results directly in the results folder.");
  public static final Option<Integer> MIN_CELLS =
      STUDY.add(
          "min-cells",
          ValueType.whole(1, MOST_DRAWS),
          "Leave out sums of fewer cells. Without it, that is 10 for cells and 1 for lanes.");
  public static final Option<Transform> TRANSFORM =
      READING.add(
          "transform",
          ValueType.oneOf(Transform.values()),
          "auto",
          "auto, none, log2, logcpm, asinh, logit (for methylation betas) or clr (for"
              + " proportions).");
  public static final Option<Normalization> NORMALIZE =
      READING.add(
          "normalize",
          ValueType.oneOf(Normalization.values()),
          "auto",
          "auto, none or median: how samples are brought to one level. auto does it on the steadier"
              + " half of the genes; logged values only for the gene list. median uses all genes,"
              + " and levels logged values for every test.");
  public static final Option<Double> COFACTOR =
      READING.add(
          "cofactor",
          ValueType.number(
              "NUMBER",
              "a positive number",
              value -> value > 1e-100 && value < 1e100,
              Map.of("exclusiveMinimum", 0)),
          "Divide by this before asinh. It is 1, or the noise level if auto chose asinh.");
  public static final Option<String> SIZE_FACTOR =
      READING.add(
          "size-factor",
          ValueType.text("COLUMN"),
          "For counts, the sheet's column with each sample's size factor, as from spike-ins. It"
              + " takes the place of TMM.");
  public static final Option<Zero> ZERO =
      READING.add(
          "zero",
          ValueType.oneOf(Zero.values()),
          "missing or value: what a 0 in the matrix means. Without it, that is found from the"
              + " data.");
  public static final Option<List<String>> MISSING =
      READING.add(
          "missing",
          ValueType.WORDS,
          "Further words or numbers that mean a missing value in the matrix, such as ND or -999;"
              + " separate by commas.");
  public static final Option<Double> MAX_MISSING =
      READING.add(
          "max-missing",
          ValueType.number(
              "SHARE",
              "a share from 0 to below 1",
              value -> value >= 0 && value < 1,
              Map.of("minimum", 0, "exclusiveMaximum", 1)),
          "0.3",
          "Drop genes that lack more than this share of their values, in the study and in every"
              + " group.");
  public static final Option<Boolean> TRANSPOSE =
      READING.add("transpose", ValueType.SWITCH, "The matrix's rows are the samples.");
  public static final Option<String> COLUMNS =
      READING.add(
          "columns",
          ValueType.text("TEXT"),
          "Where a table has several quantities for each sample, the one to read: what its columns'"
              + " names start or end with, such as 'iBAQ', or a long table's column of values.");
  public static final Option<String> GENE_COLUMN =
      READING.add(
          "gene-column",
          ValueType.text("COLUMN"),
          "The matrix file's column of gene ids or, with --transpose, of sample names. A long table"
              + " may have several.");
  public static final Option<List<String>> DROP_COLUMNS =
      READING.add(
          "drop-columns",
          ValueType.COLUMNS,
          "Columns of the matrix file to leave out; separate by commas.");
  public static final Option<String> ID_COLUMN =
      READING.add(
          "id-column",
          ValueType.text("COLUMN"),
          "The sheet's column of sample names, where it cannot be found by itself.");
  public static final Option<DecimalMark> DECIMAL =
      READING.add(
          "decimal",
          ValueType.oneOf(DecimalMark.values()),
          "point or comma, where the matrix's numbers could be read either way.");
  public static final Option<DateOrder> DATE_ORDER =
      READING.add(
          "date-order",
          ValueType.oneOf(DateOrder.values()),
          "dmy, mdy or ymd, where the dates of --order could be read several ways.");
  public static final Option<Charset> ENCODING =
      READING.add(
          "encoding",
          ValueType.CHARSET,
          "The character set of text files that are not UTF-8, UTF-16 or Windows-1252.");
  public static final Option<String> WORKSHEET =
      READING.add(
          "worksheet",
          ValueType.text("NAME"),
          "The worksheet that holds the matrix, in a workbook with several.");
  public static final Option<String> INPUT_WORKSHEET =
      READING.add(
          "input-worksheet",
          ValueType.text("NAME"),
          "The worksheet that holds the sample sheet, in a workbook with several.");
  public static final Option<String> LAYER =
      READING.add(
          "layer",
          ValueType.text("NAME"),
          "The layer of an h5ad file to read in place of X, or 'raw'. Without it, --aggregate takes"
              + " the one with raw counts.");
  public static final Option<String> MATRIX_NAME =
      READING.add(
          "matrix-name",
          ValueType.text("NAME"),
          "What messages and the report call the matrix file.");
  public static final Option<String> INPUT_NAME =
      READING.add(
          "input-name",
          ValueType.text("NAME"),
          "What messages and the report call the sample sheet.");

  public static final Option<String> CONTRASTS_NAME =
      READING.add(
          "contrasts-name", ValueType.text("NAME"), "What messages call the contrasts file.");

  public static final Option<Integer> PERMUTATIONS =
      STATISTICS.add(
          "permutations",
          ValueType.whole(1, MOST_DRAWS),
          "9999",
          "Random orders for the permutation tests, or rotations in a small study. If the"
              + " design allows no more orders, all are listed. Unless you give this, the orders"
              + " stop at 1,999 if the p-values are settled.");
  public static final Option<Integer> ROTATIONS =
      STATISTICS.add(
          "rotations",
          ValueType.whole(0, MOST_DRAWS),
          "999",
          "Random rotations for the rotation test of pairs, which stands beside the verdict; 0"
              + " skips it. Unless it is given, a study of over 200 samples gets fewer, down to"
              + " 19.");
  public static final Option<Integer> SIMULATIONS =
      STATISTICS.add(
          "simulations",
          ValueType.whole(0, MOST_DRAWS),
          "200",
          "Simulated studies for the eigenratio. They never change the verdict; 0 skips them."
              + " Unless it is given, they stop once p is known to be above 0.1.");
  public static final Option<BlockNull> BLOCK_NULL =
      STATISTICS.add(
          "block-null",
          ValueType.oneOf(BlockNull.values()),
          "auto",
          "auto draws a large study's simulated covariances directly. full simulates every gene, as"
              + " the paper does, which can take hours.");
  public static final Option<Integer> MIN_BLOCK =
      STATISTICS.add(
          "min-block",
          ValueType.whole(2, 1000),
          "2",
          "The shortest run of neighbours in the block catalog.");
  public static final Option<Integer> MAX_BLOCK =
      STATISTICS.add(
          "max-block",
          ValueType.whole(2, 1000),
          "10",
          "The longest run of neighbours in the block catalog.");
  public static final Option<Boolean> NORMAL_SCORES =
      STATISTICS.add(
          "normal-scores",
          ValueType.SWITCH,
          "Replace each sample's values by normal scores before standardizing. The genes' tests"
              + " still use the values.");
  public static final Option<Double> LEVEL =
      STATISTICS.add(
          "level",
          ValueType.PROBABILITY,
          "0.05",
          "The chance of a false alarm that the verdict allows.");
  public static final Option<Double> FDR =
      STATISTICS.add(
          "fdr",
          ValueType.PROBABILITY,
          "0.1",
          "The false discovery rate for genes and for the paper's pair tests.");
  public static final Option<OptionalDouble> MIN_CHANGE =
      STATISTICS.add(
          "min-change",
          ValueType.AUTO_OR_AMOUNT,
          "auto",
          "The margin that a gene's difference must pass, in its own units, which are mostly log2."
              + " 0 is the ordinary test. auto is a third of the study's typical change for"
              + " intensities and logged values, and 0 for other data.");
  public static final Option<Integer> FOLDS =
      STATISTICS.add(
          "folds",
          ValueType.whole(2, Limits.MOST_SAMPLES),
          "5",
          "How many folds for cross-validation samples.tsv gives. Samples that depend on each other"
              + " stay in one, so there may be fewer.");
  public static final Option<Long> SEED =
      STATISTICS.add("seed", ValueType.ANY_WHOLE, "1", "The seed of every random draw.");

  public static final Option<Path> OUTDIR =
      RUNNING.add("outdir", ValueType.FOLDER, "results", "Where the results go.");
  public static final Option<String> NAME =
      RUNNING.add(
          "name",
          ValueType.text("NAME"),
          "The study's name in the report and in MultiQC. Without it, the matrix file's or, in the"
              + " workflow, the id in --studies.");
  public static final Option<Boolean> CORRECTED =
      RUNNING.add(
          "corrected",
          ValueType.SWITCH,
          "Also write corrected.tsv, for heatmaps and PCA: the values less the model's batches,"
              + " drift and covariates.");
  public static final Option<Boolean> FAIL_ON_DEPENDENCE =
      RUNNING.add(
          "fail-on-dependence",
          ValueType.SWITCH,
          "Fail, after writing the results, if the call is 'dependent'.");

  public static final Option<List<Action>> FAIL_ON =
      RUNNING.add(
          "fail-on",
          ValueType.someOf("ACTIONS", Action.values()),
          "Fail, after writing the results, if the action is one of these: redesign, inspect,"
              + " adjust or proceed; separate by commas.");

  public static final Option<Integer> FIRST =
      COMMAND.add(
          "first",
          ValueType.whole(0, MOST_DRAWS),
          "0",
          "The number of the shard's first replicate.");
  public static final Option<Integer> COUNT =
      COMMAND.add("count", ValueType.whole(1, MOST_DRAWS), "How many replicates the shard holds.");
  public static final Option<Boolean> DRAW =
      COMMAND.add(
          "draw",
          ValueType.SWITCH,
          "Calibrate and draw the replicates within report, in place of reading their files.");
  public static final Option<Path> OUT =
      COMMAND.add("out", ValueType.OUTPUT_FILE, "The file that a step writes.");
  public static final Option<Integer> THREADS =
      COMMAND.add(
          "threads",
          ValueType.whole(1, 1024),
          "Threads to use; all cores without it. It never changes a result.");
  public static final Option<Boolean> QUIET =
      COMMAND.add("quiet", ValueType.SWITCH, "Print nothing but errors.");
  public static final Option<Boolean> TIMINGS =
      COMMAND.add(
          "timings", ValueType.SWITCH, "Print the seconds that each stage took to standard error.");
  public static final Option<Path> STATUS =
      COMMAND.add(
          "status",
          ValueType.OUTPUT_FILE,
          "Write how the command ended to this JSON file, for a program that runs it.");

  private OptionCatalog() {}

  /** Declares the options of one section. */
  private record Shelf(Option.Section section) {
    <T> Option<T> add(String name, ValueType<T> type, String description) {
      return add(name, type, null, description);
    }

    <T> Option<T> add(
        String name, ValueType<T> type, @Nullable String fallback, String description) {
      Option<T> option = new Option<>(name, section, type, fallback, description);
      DECLARED.add(option);
      return option;
    }
  }

  /** In the order in which help lists them. */
  public static List<Option<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  /** Whether files record an option. Those that only name or place things change no result. */
  static boolean shapesResults(Option<?> option) {
    return option.section() != Option.Section.RUNNING
        && option.section() != Option.Section.COMMAND
        && !List.of(MATRIX, INPUT, CONTRASTS, MATRIX_NAME, INPUT_NAME, CONTRASTS_NAME)
            .contains(option);
  }
}
