# limma-trend for one contrast of a table of counts, with the model that iidcheck settled on.
# Arguments: the counts, results.json, samples.tsv, covariates.tsv, and the file to write.
files <- commandArgs(trailingOnly = TRUE)
read_text <- function(file) {
  sep <- if (grepl("\t", readLines(file, 1))) "\t" else ","
  read.csv(file, sep = sep, check.names = FALSE, colClasses = "character", na.strings = NULL)
}
columns_of <- function(table, names, file) {
  absent <- setdiff(names, names(table))
  if (length(absent) > 0) stop(file, " has no column ", toString(absent), ".", call. = FALSE)
  table[names]
}
results <- jsonlite::read_json(files[2], simplifyVector = TRUE)
study <- results$study
repair <- results$repair
if (study$transform != "logcpm") stop("This step takes counts.")

# Both tables have the samples that this contrast kept, and each term as iidcheck read it.
samples <- read_text(files[3])
own <- unique(unlist(c(study$adjust_columns, study$covariate_columns, study$subject_column)))
terms <- setNames(columns_of(samples, sprintf("term_%s", own), "samples.tsv"), own)
added <- unlist(repair$terms)
terms[added] <- columns_of(read_text(files[4]), added, "covariates.tsv")
counted <- samples$replicate != "NA"
unit <- samples$replicate[counted]
groups <- if (is.null(study$groups)) rep("all", nrow(samples)) else study$groups

# One column for each number and each level, so that the contrast's weights go by name.
indicators <- function(values) sapply(unique(values), function(level) 1 * (values == level))
numeric <- unlist(c(study$covariate_columns, repair$numeric_terms))
# Subjects are a term only where they are the replicates, and are compared within themselves.
apart <- setdiff(unlist(c(study$subject_column, repair$units)), unlist(study$adjust_columns))
factors <- setdiff(names(terms), c(numeric, setdiff(apart, unlist(repair$paired_by))))
design <- cbind(indicators(groups), vapply(terms[numeric], as.numeric, double(nrow(samples))))
asked <- rbind(as.data.frame(results$contrast$groups), as.data.frame(results$contrast$slopes))
if (!all(asked$name %in% colnames(design))) stop("The model lacks a term of the contrast.")
weights <- replace(double(ncol(design)), match(asked$name, colnames(design)), asked$weight)

# The contrast becomes the last coefficient, and the samples of a replicate become their mean.
pivot <- which.max(abs(weights))
others <- design - outer(design[, pivot], weights / weights[pivot])
blocks <- do.call(cbind, lapply(terms[factors], indicators))
design <- limma::avereps(cbind(blocks, others, design[, pivot] / weights[pivot])[counted, ], unit)
design <- unname(design[, qr(design)$pivot[seq_len(qr(design)$rank)]])

table <- read_text(files[1])
counts <- sapply(columns_of(table, study$sample_ids, "The table of counts"), as.numeric)
counts <- edgeR::DGEList(counts, genes = table[1])
counts <- counts[edgeR::filterByExpr(counts, group = groups), , keep.lib.sizes = FALSE]
values <- edgeR::cpm(edgeR::calcNormFactors(counts), log = TRUE)[, counted]
fit <- limma::eBayes(limma::lmFit(limma::avearrays(values, unit), design), trend = TRUE)
genes <- limma::topTable(fit, coef = ncol(design), number = Inf, genelist = counts$genes)
write.table(genes, files[5], sep = "\t", row.names = FALSE, qmethod = "double")
