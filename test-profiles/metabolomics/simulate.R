# Writes the simulated run of docs/metabolomics.md to the working folder.
set.seed(1)
features <- 150
changed <- 30

one_batch <- c("blank", rep(c("QC", rep("sample", 4)), 6), "QC", "blank")
sheet <- expand.grid(injection = seq_along(one_batch), batch = c("B1", "B2", "B3"))
sheet$type <- one_batch
is_sample <- sheet$type == "sample"
sheet$group <- NA
sheet$group[is_sample] <- sample(rep(c("control", "treated"), sum(is_sample) / 2))

# The sensitivity falls fast in one batch, rises and falls in the next, and falls late in the last.
time <- sheet$injection / length(one_batch)
bends <- cbind(exp(-4 * time), sin(pi * time), -time^3)
in_batch <- stats::model.matrix(~ 0 + batch, sheet)
normal <- function(rows, columns, sd) matrix(rnorm(rows * columns, sd = sd), rows)

level <- rnorm(features, 18, 2)
effect <- c(sample(c(-0.5, 0.5), changed, replace = TRUE), rep(0, features - changed))
biology <- normal(features, nrow(sheet), 0.4) +
  normal(features, 3, 0.15) %*% normal(3, nrow(sheet), 1) +
  outer(effect, (sheet$group %in% "treated") - 0.5)
run <- (0.6 + normal(features, 3, 0.8)) %*% t(bends * in_batch) +
  normal(features, 3, 0.3) %*% t(in_batch)
values <- level + t(t(biology) * is_sample - 6 * (sheet$type == "blank")) + run +
  normal(features, nrow(sheet), 0.1)

sheet$sample <- sprintf("%s_%02d", sheet$batch, sheet$injection)
peaks <- data.frame(feature = sprintf("m%03d", seq_len(features)), signif(2^values, 4))
names(peaks)[-1] <- sheet$sample
options(scipen = 9)
write.table(peaks, gzfile("peaks.tsv.gz"), sep = "\t", quote = FALSE, row.names = FALSE)
columns <- c("sample", "type", "batch", "injection", "group")
write.csv(sheet[columns], "injections.csv", quote = FALSE, row.names = FALSE, na = "")
