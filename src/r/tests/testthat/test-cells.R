test_that("a SingleCellExperiment's cells are summed, type by type", {
  skip_if_not_installed("SingleCellExperiment")
  set.seed(4)
  cells <- data.frame(
    donor = sample(paste0("d", 1:6), 1300, replace = TRUE),
    type = sample(c("B", "CD4 T", "rare"), 1300, replace = TRUE, prob = c(50, 50, 1))
  )
  cells$arm <- factor(ifelse(cells$donor > "d3", "late", "early"), c("late", "early"))
  x <- matrix(rpois(120 * 1300, rexp(120)), 120, dimnames = list(paste0("g", 1:120), NULL))
  assays <- list(logcounts = log2(x * 0.7 + 1), counts = Matrix::Matrix(x, sparse = TRUE))
  sce <- SingleCellExperiment::SingleCellExperiment(assays, colData = cells)
  sums_of <- function(result) {
    file <- file.path(dirname(result$report), "summed_counts.tsv")
    as.matrix(read.delim(file, row.names = 1))[, paste0("d", 1:6)]
  }
  in_t <- cells$type == "CD4 T"

  expect_warning(
    types <- iidcheck(sce, design = ~arm, aggregate = "donor", split = "type", simulations = 0),
    "'rare' gets no results"
  )
  expect_named(types, c("B", "CD4 T"))
  result <- types[["CD4 T"]]
  expect_equal(sums_of(result), t(rowsum(t(x[, in_t]), cells$donor[in_t])))
  expect_equal(result$samples$cells, as.vector(table(cells$donor[in_t])[result$samples$sample]))
  expect_identical(result$contrast$reference, "late")
  expect_output(print(result), "type=CD4 T")
  before <- options(browser = function(url) cat("opened", url))
  on.exit(options(before))
  expect_output(open_report(types), "opened .*summary.html")

  dense <- iidcheck(x, cells, aggregate = "donor", simulations = 0)
  expect_equal(sums_of(dense), t(rowsum(t(x), cells$donor)))
  expect_error(iidcheck(sce, assay = "logcounts", aggregate = "donor"), "needs raw counts")
})
