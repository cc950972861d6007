\name{iidcheck}
\alias{iidcheck}
\alias{print.iidcheck}
\alias{print.iidcheck_contrasts}
\title{Test whether samples are independent}
\description{
Looks for drift, batches, confounding, copies, outliers and swapped labels, and says what they do to
your gene list. Name the biology with \code{design} or \code{group}, or it can look like dependence.
}
\usage{
iidcheck(x, input = NULL, ..., assay = NULL, design = NULL,
  group = NULL, adjust = NULL, covariate = NULL,
  subject = NULL, order = NULL, batch = NULL,
  ignore = NULL, contrast = NULL, contrasts = NULL,
  exclude = NULL, pools = NULL, aggregate = NULL,
  split = NULL, split_value = NULL, min_cells = NULL,
  transform = NULL, normalize = NULL, cofactor = NULL,
  size_factor = NULL, zero = NULL, missing = NULL,
  max_missing = NULL, transpose = FALSE, columns = NULL,
  gene_column = NULL, drop_columns = NULL, id_column = NULL,
  decimal = NULL, date_order = NULL, encoding = NULL,
  worksheet = NULL, input_worksheet = NULL, layer = NULL,
  matrix_name = NULL, input_name = NULL, contrasts_name = NULL,
  permutations = NULL, rotations = NULL, simulations = NULL,
  block_null = NULL, min_block = NULL, max_block = NULL,
  normal_scores = FALSE, level = NULL, fdr = NULL,
  min_change = NULL, folds = NULL, seed = NULL,
  outdir = NULL, name = NULL, corrected = FALSE,
  fail_on_dependence = FALSE, fail_on = NULL, threads = NULL,
  quiet = FALSE, timings = FALSE)
}
\arguments{
\item{x}{A \code{SummarizedExperiment} or \code{DESeqDataSet}, \code{ExpressionSet}, \code{DGEList},
\code{EList}, or a matrix with genes in rows; or the path of a matrix file. Raw counts, intensities
and logged values are told apart from the data.}
\item{input}{A data frame that describes the samples, or the path of a sample sheet. It adds to the
object's own annotations. Rows are matched by their names, or by a column of sample names, and are
taken in order only if they have neither.}
\item{...}{Nothing: all further arguments go by their whole names.}
\item{assay}{The name or number of the assay. Without it, \code{counts} or \code{exprs}, else the
first.}
\item{design}{A formula, such as \code{~ sex + genotype * condition + (1 | mouse)}, in place of
\code{group}. Without either, a \code{DESeqDataSet}'s own design is read; \code{~ 1} reads none.}
\item{group}{Column(s) of the biological design, whose effect is expected. Several are crossed, and their levels joined by ':'.}
\item{adjust}{Column(s) of categories whose effect is expected but not of interest, such as sex or a batch that is already in your model.}
\item{covariate}{The same for column(s) of numbers, such as age or RIN. sex:age gives each sex its own slope.}
\item{subject}{Column that says which samples come from one individual, litter or culture.}
\item{order}{Column with the run order or date. Of several, as in batch,injection, the later order the samples within the earlier. Without it, a column that is named like one is used, or else the matrix's column order. none says that the order is unknown.}
\item{batch}{Column(s) to test as technical factors. Every distinct value is a level.}
\item{ignore}{Column(s) of the sheet that take no part unless an option names them; all for every such column. Without it, every column may join the model.}
\item{contrast}{What each gene is tested for: two levels of the group, as REFERENCE,TARGET; a weighted sum of levels, such as '(a + b)/2 - c'; or a column of \code{covariate}, for its slope. Without it, two levels are compared. The reference is then the one named like a control (control, wt, normal and so on), else the first in the matrix.}
\item{contrasts}{A contrasts file of nf-core/differentialabundance, in place of \code{group} and \code{contrast}: CSV, TSV or YAML. Each contrast's results go in a folder named by its id.}
\item{exclude}{Leave out the samples that have a value in a column of the sheet, as in qc=failed.}
\item{pools}{The injections of one pooled sample, as in type=QC. They need no group and are no replicates. They show drift, and judge the repair.}
\item{aggregate}{Sum the raw counts of the matrix's columns, such as cells or lanes, that share a value of these column(s). The sums are the samples.}
\item{split}{Check each value of this column, such as a cell type, as a study of its own, in a folder of its own.}
\item{split_value}{Check only this value of \code{split}, with its results directly in the results folder.}
\item{min_cells}{Leave out sums of fewer cells. Without it, that is 10 for cells and 1 for lanes.}
\item{transform}{auto, none, log2, logcpm, asinh, logit (for methylation betas) or clr (for proportions). Default: auto.}
\item{normalize}{auto, none or median: how samples are brought to one level. auto does it on the steadier half of the genes; logged values only for the gene list. median uses all genes, and levels logged values for every test. Default: auto.}
\item{cofactor}{Divide by this before asinh. It is 1, or the noise level if auto chose asinh.}
\item{size_factor}{For counts, the sheet's column with each sample's size factor, as from spike-ins. It takes the place of TMM.}
\item{zero}{missing or value: what a 0 in the matrix means. Without it, that is found from the data.}
\item{missing}{Further words or numbers that mean a missing value in the matrix, such as ND or -999.}
\item{max_missing}{Drop genes that lack more than this share of their values, in the study and in every group. Default: 0.3.}
\item{transpose}{The matrix's rows are the samples.}
\item{columns}{Where a table has several quantities for each sample, the one to read: what its columns' names start or end with, such as 'iBAQ', or a long table's column of values.}
\item{gene_column}{The matrix file's column of gene ids or, with \code{transpose}, of sample names. A long table may have several.}
\item{drop_columns}{Columns of the matrix file to leave out.}
\item{id_column}{The sheet's column of sample names, where it cannot be found by itself.}
\item{decimal}{point or comma, where the matrix's numbers could be read either way.}
\item{date_order}{dmy, mdy or ymd, where the dates of \code{order} could be read several ways.}
\item{encoding}{The character set of text files that are not UTF-8, UTF-16 or Windows-1252.}
\item{worksheet}{The worksheet that holds the matrix, in a workbook with several.}
\item{input_worksheet}{The worksheet that holds the sample sheet, in a workbook with several.}
\item{layer}{The layer of an h5ad file to read in place of X, or 'raw'. Without it, \code{aggregate} takes the one with raw counts.}
\item{matrix_name}{What messages and the report call the matrix file.}
\item{input_name}{What messages and the report call the sample sheet.}
\item{contrasts_name}{What messages call the contrasts file.}
\item{permutations}{Random orders for the permutation tests, or rotations in a small study. If the design allows no more orders, all are listed. Unless you give this, the orders stop at 1,999 if the p-values are settled. Default: 9999.}
\item{rotations}{Random rotations for the rotation test of pairs, which stands beside the verdict; 0 skips it. Unless it is given, a study of over 200 samples gets fewer, down to 19. Default: 999.}
\item{simulations}{Simulated studies for the eigenratio. They never change the verdict; 0 skips them. Unless it is given, they stop once p is known to be above 0.1. Default: 200.}
\item{block_null}{auto draws a large study's simulated covariances directly. full simulates every gene, as the paper does, which can take hours. Default: auto.}
\item{min_block}{The shortest run of neighbours in the block catalog. Default: 2.}
\item{max_block}{The longest run of neighbours in the block catalog. Default: 10.}
\item{normal_scores}{Replace each sample's values by normal scores before standardizing. The genes' tests still use the values.}
\item{level}{The chance of a false alarm that the verdict allows. Default: 0.05.}
\item{fdr}{The false discovery rate for genes and for the paper's pair tests. Default: 0.1.}
\item{min_change}{The margin that a gene's difference must pass, in its own units, which are mostly log2. 0 is the ordinary test. auto is a third of the study's typical change for intensities and logged values, and 0 for other data. Default: auto.}
\item{folds}{How many folds for cross-validation samples.tsv gives. Samples that depend on each other stay in one, so there may be fewer. Default: 5.}
\item{seed}{The seed of every random draw. Default: 1.}
\item{outdir}{Where the results go.}
\item{name}{The study's name in the report and in MultiQC. Without it, the matrix file's or, in the workflow, the id in \code{studies}.}
\item{corrected}{Also write corrected.tsv, for heatmaps and PCA: the values less the model's batches, drift and covariates.}
\item{fail_on_dependence}{Fail, after writing the results, if the call is 'dependent'.}
\item{fail_on}{Fail, after writing the results, if the action is one of these: redesign, inspect, adjust or proceed.}
\item{threads}{Threads to use; all cores without it. It never changes a result.}
\item{quiet}{Print nothing but errors.}
\item{timings}{Print the seconds that each stage took to standard error.}
}
\details{
An argument that is \code{NULL} takes its default. Give several columns as a character vector, a
contrast as \code{c(reference, target)}, exclusions as \code{c(qc = "failed")}, and a switch as
\code{TRUE}. \code{contrasts} may be a data frame. The report spells \code{id_column} as
\code{--id-column}. Without \code{outdir}, the results go to a temporary folder.

A factor's first level is the reference. With a formula, \code{contrast} is a coefficient or a
weighted sum of them, as \code{"genotypeko:conditiontreated"}, or DESeq2's
\code{c(column, target, reference)}. Without it, the last coefficient is tested, as in DESeq2.

The lengths, offsets and normalization factors that an object of counts carries are used: see
\code{\link{scaled_counts}}. So are size factors, unless they are DESeq2's default estimate. The
weights of an \code{EList} are not.

The statistics run in Java 17 or later, from \env{JAVA_HOME} or else the \env{PATH}.
\env{IIDCHECK_JAVA_OPTS} takes its flags, such as \code{-Xmx8g}. An interrupt stops it.

Errors have the class \code{iidcheck_error}. One that \code{fail_on} or \code{fail_on_dependence}
asks for also has the class \code{iidcheck_stopped}, and holds the \code{result}.
}
\value{
A list of class \code{iidcheck}, which prints the verdict. It has every field of
\file{results.json}, such as \code{verdict$call}, \code{verdict$action} and \code{repair}, and:
\item{gene_list}{The list to use, strongest first: a data frame of \code{gene}, its \code{name}
among the object's annotations, \code{difference}, \code{mean}, \code{p}, \code{q} and \code{firm}.
It is \code{NULL} if there is none, and \code{repair$use_reason} says why.}
\item{genes}{A data frame of all genes that were tested, if there is a contrast.}
\item{samples}{A data frame of each sample's findings and scores, with its \code{cluster} and its
\code{fold} for cross-validation. \code{folds$note} says what those keep together.}
\item{corrected}{With \code{corrected = TRUE}, the matrix for heatmaps and PCA.}
\item{drivers_table}{A data frame of the variance that each column explains, of the typical gene
and of each principal component.}
\item{pairs_table}{A data frame of the pairs that are too alike.}
\item{covariates}{A data frame of \code{sample} and the terms to add to your model, in the order of
the columns of \code{x}. A sample that was left out, or whose batch is unknown, has \code{NA}.}
\item{report}{The path of the report.}

With \code{contrasts} or \code{split}, a list of those by contrast id, by part, or by
\code{"part/id"}. Its attribute \code{summary} is a data frame with a row for each.
}
\references{
Efron, B. (2009). Are a set of microarrays independent of each other? \emph{The Annals of Applied
Statistics} 3(3), 922--942.
}
\seealso{\code{\link{plot.iidcheck}}, \code{\link{repair_design}}, \code{\link{open_report}}, \code{vignette("iidcheck")}}
\examples{
set.seed(1)
samples <- data.frame(
  condition = rep(c("control", "treated"), 6),
  lane = rep(c("A", "B"), each = 6),
  row.names = paste0("s", 1:12)
)
x <- matrix(rnorm(500 * 12), 500, dimnames = list(paste0("g", 1:500), rownames(samples)))
x <- x + rnorm(500, 10, 2) + outer(rnorm(500), samples$lane == "B")

result <- iidcheck(x, samples, group = "condition", batch = "lane", simulations = 0)
result
head(result$gene_list)
plot(result)
}
