# Prints, for each study that RepairStudy wrote to a folder, the false and the
# true discoveries of limma, and of sva followed by limma, at a rate of 0.1.
folder <- commandArgs(trailingOnly = TRUE)[1]
for (path in list.files(folder, "[.]bin$", full.names = TRUE)) {
  numbers <- readBin(path, "double", file.size(path) / 8, endian = "big")
  genes <- numbers[1]
  samples <- numbers[2]
  design <- cbind(1, numbers[2 + seq_len(samples)])
  differs <- numbers[2 + samples + seq_len(genes)]
  y <- matrix(tail(numbers, genes * samples), genes, byrow = TRUE)
  invisible(capture.output(
    hidden <- tryCatch(sva::sva(y, design), error = function(e) list(n.sv = 0))
  ))
  designs <- list(limma = design, sva = cbind(design, if (hidden$n.sv > 0) hidden$sv))
  for (method in names(designs)) {
    p <- limma::eBayes(limma::lmFit(y, designs[[method]]))$p.value[, 2]
    found <- differs[p.adjust(p, "BH") <= 0.1]
    cat(sub("[.]bin$", "", basename(path)), method, sum(found == 0), sum(found), "\n")
  }
}
