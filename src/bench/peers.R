# Rscript peers.R COUNT FOLDER prints, for each study that RepairStudy wrote to
# the folder, the false and the true discoveries of limma at a rate of 0.1. The
# first COUNT studies also get sva followed by limma.
arguments <- commandArgs(trailingOnly = TRUE)
for (path in list.files(arguments[2], "[.]bin$", full.names = TRUE)) {
  study <- as.integer(sub("[.]bin$", "", basename(path)))
  numbers <- readBin(path, "double", file.size(path) / 8, endian = "big")
  genes <- numbers[1]
  samples <- numbers[2]
  designs <- list(limma = cbind(1, numbers[2 + seq_len(samples)]))
  differs <- numbers[2 + samples + seq_len(genes)]
  y <- matrix(tail(numbers, genes * samples), genes, byrow = TRUE)
  if (study < as.integer(arguments[1])) {
    # sva counts its factors by permutations.
    set.seed(study)
    invisible(capture.output(
      hidden <- tryCatch(sva::sva(y, designs$limma), error = function(e) list(n.sv = 0))
    ))
    designs$sva <- cbind(designs$limma, if (hidden$n.sv > 0) hidden$sv)
  }
  for (method in names(designs)) {
    p <- limma::eBayes(limma::lmFit(y, designs[[method]]))$p.value[, 2]
    found <- differs[p.adjust(p, "BH") <= 0.1]
    cat(study, method, sum(found == 0), sum(found), "\n")
  }
}
