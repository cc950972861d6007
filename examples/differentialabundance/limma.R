# limma-trend for one contrast of a table of counts, with the terms that iidcheck added.
# Arguments: the counts, the sample sheet, results.json, covariates.tsv, and the file to write.
files <- commandArgs(trailingOnly = TRUE)
read_text <- function(file, sep) {
  read.csv(file, sep = sep, check.names = FALSE, colClasses = "character", na.strings = NULL)
}
results <- jsonlite::read_json(files[3], simplifyVector = TRUE)
study <- results$study
if (study$transform != "logcpm") stop("This step takes counts.")

# covariates.tsv has the samples that this contrast kept, in the order of study$sample_ids.
added <- read_text(files[4], "\t")[-1]
names(added) <- results$repair$terms
sheet <- read_text(files[2], ",")
samples <- sheet[match(study$sample_ids, sheet$sample), , drop = FALSE]
samples[names(added)] <- added

compared <- c(results$contrast$reference, results$contrast$target)
model <- data.frame(group = factor(study$groups, unique(c(compared, study$groups))))
numeric <- unlist(c(study$covariate_columns, results$repair$numeric_terms))
terms <- unlist(c(study$adjust_columns, study$covariate_columns, names(added)))
for (term in setdiff(terms, results$repair$unit)) {
  values <- samples[[term]]
  if (length(unique(values)) > 1) {
    model[[paste0("term", ncol(model))]] <- if (term %in% numeric) as.numeric(values) else values
  }
}
# A sample whose added batch is unknown does not count.
known <- !rowSums(added == "NA")
design <- model.matrix(~., droplevels(model[known, , drop = FALSE]))

table <- read_text(files[1], "\t")
counts <- edgeR::DGEList(sapply(table[study$sample_ids], as.numeric), genes = table[1])
counts <- counts[edgeR::filterByExpr(counts, group = model$group), , keep.lib.sizes = FALSE]
values <- edgeR::cpm(edgeR::calcNormFactors(counts), log = TRUE)[, known]

# The samples of a batch that is nested in a group are one replicate.
if (!is.null(results$repair$unit)) {
  unit <- paste(samples[[results$repair$unit]], model$group)[known]
  values <- limma::avearrays(values, unit)
  design <- limma::avereps(design, unit)
}
fit <- limma::eBayes(limma::lmFit(values, design), trend = TRUE)
genes <- limma::topTable(fit, coef = 2, number = Inf, genelist = counts$genes)
write.table(genes, files[5], sep = "\t", row.names = FALSE, qmethod = "double")
