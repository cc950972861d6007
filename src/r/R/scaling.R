# The lengths, offsets and normalization factors that an object of counts carries.

# `values` are the counts, less what differs from gene to gene. `sizes` is NULL if TMM is to decide.
with_scaling <- function(x, counts) {
  offsets <- offsets_of(x)
  factors <- if (is.null(offsets)) lengths_of(x) else offsets
  if (is.null(factors)) {
    return(list(values = counts, sizes = sizes_of(x, counts), scaled = FALSE))
  }
  counts <- as.matrix(counts)
  logs <- suppressWarnings(log(as.matrix(factors)))
  # A gene with a length of 0, as RSEM gives, is left as it is.
  usable <- is.finite(rowSums(logs))
  logs <- logs[usable, , drop = FALSE] - rowMeans(logs[usable, , drop = FALSE])
  sizes <- if (!is.null(offsets) && any(usable)) exp(colMeans(logs))
  own <- if (is.null(sizes)) exp(logs) else t(t(exp(logs)) / sizes)
  # So a gene keeps about its number of reads.
  depths <- if (is.null(sizes)) colSums(counts, na.rm = TRUE) else sizes
  own <- own / drop(own %*% depths / sum(depths))
  scaled <- any(abs(own - 1) > 1e-9)
  if (scaled) counts[usable, ] <- counts[usable, ] / own
  list(values = counts, sizes = sizes, scaled = scaled)
}

assay_named <- function(x, names) {
  if (methods::is(x, "SummarizedExperiment")) {
    name <- intersect(names, SummarizedExperiment::assayNames(x))
    if (length(name) > 0) SummarizedExperiment::assay(x, name[1])
  }
}

# Each gene's library sizes, in place of the samples'.
offsets_of <- function(x) {
  logs <- if (methods::is(x, "DGEList")) edger_offsets(x) else assay_named(x, "offset")
  if (is.null(logs) || methods::is(x, "DESeqDataSet")) {
    return(assay_named(x, "normalizationFactors"))
  }
  exp(if (is.null(dim(logs))) matrix(logs, nrow(x), ncol(x), byrow = TRUE) else as.matrix(logs))
}

# By [[, since x$offset would find offset.prior. That holds lengths alone, without the sizes.
edger_offsets <- function(x) {
  lengths <- x[["offset.prior"]]
  if (!is.null(x[["offset"]]) || is.null(lengths)) {
    return(x[["offset"]])
  }
  sizes <- sizes_of(x, x[["counts"]])
  if (!is.null(sizes)) t(t(as.matrix(lengths)) + log(sizes))
}

# Counts that tximport made from abundances already allow for their lengths.
lengths_of <- function(x) {
  if (methods::is(x, "DGEList")) {
    return(if (!is.null(x[["offset.prior"]])) exp(as.matrix(x[["offset.prior"]])))
  }
  if (methods::is(x, "DESeqDataSet") || !methods::is(x, "SummarizedExperiment")) {
    return(assay_named(x, "avgTxLength"))
  }
  made <- S4Vectors::metadata(x)[["countsFromAbundance"]]
  if (is.null(made) || identical(made, "no")) assay_named(x, c("avgTxLength", "length", "lengths"))
}

sizes_of <- function(x, counts) {
  if (methods::is(x, "DGEList")) {
    # A filter that keeps the library sizes moves them by a few percent, and normalizes nothing.
    sizes <- x[["samples"]][["lib.size"]]
    factors <- x[["samples"]][["norm.factors"]]
    ratios <- sizes / colSums(counts, na.rm = TRUE)
    given <- any(factors != 1) || isTRUE(max(ratios) > 1.1 * min(ratios))
    return(if (given) sizes * factors)
  }
  sizes <- if (methods::is(x, "DESeqDataSet")) DESeq2::sizeFactors(x)
  # DESeq2's own estimate says no more than the counts, and DESeq() must not change a result.
  usual <- if (!is.null(sizes)) try(DESeq2::estimateSizeFactorsForMatrix(counts), silent = TRUE)
  if (!is.numeric(usual) || !isTRUE(all.equal(unname(sizes), unname(usual)))) sizes
}

scaled_counts <- function(x) {
  parts <- parts_of(x, NULL)
  if (!isTRUE(parts$counts)) {
    fail("'x' must be the DESeqDataSet, SummarizedExperiment or DGEList that has the lengths.")
  }
  with_scaling(x, parts$values)$values
}
