# What a user would run today: sva at its defaults, then limma. Arguments: a matrix and its sheet.
files <- commandArgs(trailingOnly = TRUE)
samples <- read.csv(files[2])
types <- c("character", rep("numeric", nrow(samples)))
y <- as.matrix(read.delim(files[1], row.names = 1, colClasses = types))
design <- model.matrix(~ group + batch, samples)
hidden <- sva::sva(y, design, design[, -2])
fit <- limma::eBayes(limma::lmFit(y, cbind(design, if (hidden$n.sv > 0) hidden$sv)))
write.table(limma::topTable(fit, coef = 2, number = Inf), "sva.tsv", sep = "\t")
