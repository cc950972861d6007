# Rscript peers.R COUNT FOLDER prints, for each study that Peers wrote to the
# folder, the false and the true discoveries of limma at a rate of 0.1. The
# first COUNT studies also get sva followed by limma. With "counts" for COUNT,
# the values are counts, and get limma-trend, voom and edgeR.
arguments <- commandArgs(trailingOnly = TRUE)

moderated <- function(y, design, ...) {
  limma::eBayes(limma::lmFit(y, design), ...)$p.value[, 2]
}

of_counts <- function(counts, design) {
  y <- edgeR::calcNormFactors(edgeR::DGEList(counts))
  fit <- edgeR::glmQLFit(edgeR::estimateDisp(y, design), design)
  list(
    limma = moderated(edgeR::cpm(y, log = TRUE), design, trend = TRUE),
    voom = moderated(limma::voom(y, design), design),
    edgeR = edgeR::glmQLFTest(fit, coef = 2)$table$PValue
  )
}

of_logarithms <- function(y, design, study) {
  p <- list(limma = moderated(y, design))
  if (study < as.integer(arguments[1])) {
    # sva counts its factors by permutations.
    set.seed(study)
    invisible(capture.output(
      hidden <- tryCatch(sva::sva(y, design), error = function(e) list(n.sv = 0))
    ))
    p$sva <- moderated(y, cbind(design, if (hidden$n.sv > 0) hidden$sv))
  }
  p
}

for (path in list.files(arguments[2], "[.]bin$", full.names = TRUE)) {
  study <- as.integer(sub("[.]bin$", "", basename(path)))
  numbers <- readBin(path, "double", file.size(path) / 8, endian = "big")
  genes <- numbers[1]
  samples <- numbers[2]
  design <- model.matrix(~ factor(numbers[2 + seq_len(samples)]))
  differs <- numbers[2 + samples + seq_len(genes)]
  y <- matrix(tail(numbers, genes * samples), genes, byrow = TRUE)
  p <- if (arguments[1] == "counts") of_counts(y, design) else of_logarithms(y, design, study)
  for (method in names(p)) {
    found <- differs[p.adjust(p[[method]], "BH") <= 0.1]
    cat(study, method, sum(found == 0), sum(found), "\n")
  }
}
