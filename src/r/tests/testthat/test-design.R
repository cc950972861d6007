factorial <- data.frame(
  genotype = factor(rep(c("wt", "ko"), each = 6), c("wt", "ko")),
  condition = factor(rep(c("day7", "day0"), each = 3), c("day0", "day7")),
  lane = samples$lane, age = c(3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8), row.names = ids
)

quick <- function(...) iidcheck(..., simulations = 0, rotations = 0, permutations = 199)

as_dds <- function(design, values = counts) {
  suppressMessages(DESeq2::DESeqDataSetFromMatrix(values, factorial, design))
}

ordinary_t <- function(values, design, coefficient = ncol(design)) {
  fit <- limma::lmFit(values, design)
  unname((fit$coefficients / fit$stdev.unscaled / fit$sigma)[, coefficient])
}

# The t of the report's first two blocks of R.
reported_t <- function(result, x) {
  page <- paste(readLines(result$report), collapse = "\n")
  code <- regmatches(page, gregexpr("(?s)(?<=<pre><code>).*?(?=</code>)", page, perl = TRUE))[[1]]
  signs <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = '"', "&#39;" = "'", "&amp;" = "&")
  for (name in names(signs)) code <- gsub(name, signs[[name]], code, fixed = TRUE)
  force(x)
  before <- setwd(dirname(result$report))
  on.exit(setwd(before))
  eval(parse(text = code[1:2]))[result$genes$gene, "t"]
}

test_that("a formula's coefficients mean what they do in R, with its reference levels", {
  skip_if_not_installed("limma")
  formula <- ~ age + genotype * condition
  design <- model.matrix(formula, factorial)
  t_of <- function(...) quick(logged, factorial, design = formula, ...)$genes$t
  expect_equal(t_of(), ordinary_t(logged, design))
  expect_equal(t_of(contrast = "age"), ordinary_t(logged, design, "age"))
  expect_equal(t_of(contrast = "genotype_ko_vs_wt"), ordinary_t(logged, design, "genotypeko"))
  expect_error(
    quick(logged, factorial, design = ~ log(age)),
    "^The design has the formula '~ log\\(age\\)', which calls 'log'",
    class = "iidcheck_bad_input"
  )
})

test_that("each way to write a contrast names the same coefficients", {
  spelled <- function(...) coefficients_of(c(...), c("genotype", "condition"), factorial)
  expect_identical(spelled("genotype", "ko", "wt"), "`genotypeko` - `genotypewt`")
  expect_identical(spelled("genotype_ko_vs_wt"), "`genotypeko` - `genotypewt`")
  expect_identical(spelled("wt", "ko"), "wt,ko")
})

test_that("a factor's first level is the reference, of those that are not excluded", {
  expect_identical(quick(logged, factorial, group = "condition")$contrast$reference, "day0")
  doses <- list(dose = factor(c("high", "low", "none"), c("none", "low", "high")))
  asked <- list(group = "Dose", exclude = c(dose = "none"))
  expect_identical(group_contrast(doses, asked), c("low", "high"))
})

test_that("pools are no group, and an order may have several columns", {
  sheet <- samples
  sheet$condition[c(1, 2, 12)] <- "QC"
  sheet$condition <- factor(sheet$condition, c("treated", "QC", "control"))
  sheet$injection <- rep(6:1, each = 2)
  result <- quick(
    logged, sheet,
    group = "condition", order = c("lane", "injection"), pools = c(condition = "QC")
  )
  expect_equal(result$pools$count, 3)
  expect_identical(result$contrast$reference, "treated")
  expect_identical(unlist(result$study$run_order), ids[c(11, 9, 7, 5, 3, 10, 8, 6, 4)])
})

test_that("a DESeqDataSet's design is read, and survives the repair and an exclusion", {
  skip_if_not_installed("DESeq2")
  dds <- as_dds(~ genotype * condition)
  dds$qc <- replace(rep("good", 12), 2, "failed")
  result <- iidcheck(dds, batch = "lane", exclude = c(qc = "failed"), simulations = 0)
  repaired <- repair_design(dds, result)

  expect_identical(deparse(DESeq2::design(repaired)), "~lane + genotype * condition")
  expect_identical(colnames(repaired), ids[-2])
  own <- suppressMessages(DESeq2::results(DESeq2::DESeq(repaired, fitType = "mean")))
  expect_gt(cor(own[result$genes$gene, "log2FoldChange"], result$genes$repaired_difference), 0.98)
  expect_identical(deparse(repair_design(~ 0 + condition, result)), "~0 + condition + lane")
  DESeq2::design(dds) <- ~ poly(age, 2) + condition
  expect_warning(expect_null(quick(dds)$contrast), "calls 'poly'.*checked without it")
})

test_that("an isoform switch at equal abundance is no change, and the report's lines agree", {
  skip_if_not_installed("DESeq2")
  skip_if_not_installed("limma")
  lengths <- counts * 0 + 1000
  lengths[1:30, factorial$condition == "day7"] <- 8000
  dds <- as_dds(~condition, counts * lengths / 1000)
  dds <- SummarizedExperiment::`assay<-`(dds, "avgTxLength", value = lengths)
  result <- quick(dds)
  expect_lt(abs(mean(result$genes$repaired_difference[1:30])), 0.3)
  expect_equal(reported_t(result, dds), result$genes$repaired_t)
})

test_that("offsets and normalization factors give edgeR's values", {
  skip_if_not_installed("edgeR")
  factors <- 2^((factorial$age - mean(factorial$age)) / 9)
  y <- edgeR::DGEList(counts + 20, samples = factorial, norm.factors = factors)
  difference <- function(y) {
    values <- edgeR::cpm(y, log = TRUE)
    unname(drop(values %*% ifelse(factorial$condition == "day7", 1, -1)) / 6)
  }
  expect_equal(quick(y, design = ~condition)$genes$difference, difference(y))
  y$offset <- log(outer(rep(1, 300), colSums(counts))) + sin(seq_along(counts))
  expect_equal(quick(y, design = ~condition)$genes$difference, difference(y), tolerance = 1e-4)
})

test_that("edgeR's offset.prior is added to the library sizes, and does not replace them", {
  skip_if_not_installed("edgeR")
  deeper <- t(t(counts + 20) * ifelse(factorial$condition == "day7", 2, 1))
  lengths <- matrix(sin(seq_along(counts)) / 20, nrow(counts))
  lengths <- lengths - rowMeans(lengths)
  for (factors in list(1, 2^((factorial$age - mean(factorial$age)) / 90))) {
    y <- edgeR::DGEList(deeper, samples = factorial, norm.factors = rep_len(factors, 12))
    without <- quick(y, design = ~condition)$samples$library_size
    y$offset.prior <- lengths
    expect_equal(quick(y, design = ~condition)$samples$library_size, without, tolerance = 0.02)
    expect_equal(cor(c(log(deeper / scaled_counts(y))), c(lengths)), 1, tolerance = 0.1)
  }
})

test_that("size factors count unless they are DESeq2's own estimate", {
  skip_if_not_installed("DESeq2")
  dds <- DESeq2::estimateSizeFactors(as_dds(~condition))
  expect_null(sizes_of(dds, counts))
  DESeq2::sizeFactors(dds) <- factorial$age
  expect_equal(unname(sizes_of(dds, counts)), factorial$age)
})
