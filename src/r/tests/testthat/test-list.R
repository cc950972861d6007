test_that("the gene list is the one that the repair names", {
  logged[1:30, 7:12] <- logged[1:30, 7:12] + 3
  result <- check(logged, samples)
  expect_identical(result$repair$use, "repaired")
  expect_setequal(result$gene_list$gene, result$genes$gene[result$genes$repaired_q <= 0.1])
  expect_setequal(result$gene_list$gene[1:30], rownames(logged)[1:30])
  expect_identical(sum(result$gene_list$firm), result$repair$firm)
  expect_identical(check(logged, samples, min_change = 0)$repair$min_change, 0)
})

test_that("a confounded study has no list, and its terms come with a warning", {
  samples$lane <- samples$condition
  result <- check(logged, samples)
  expect_null(result$gene_list)
  expect_warning(repair_terms(result), "not enough for a gene list.*confounded")
})

test_that("an unknown batch is NA, and a batch called NA is not", {
  samples$lane[3] <- NA
  expect_identical(suppressWarnings(check(logged, samples))$covariates$lane, factor(samples$lane))
  samples$lane <- rep(c("EU", "NA"), 6)
  expect_identical(check(logged, samples)$covariates$lane, factor(samples$lane))
})

test_that("a batch that was not given comes back as labels, and as a term", {
  result <- iidcheck(logged, samples["condition"], group = "condition", simulations = 0)
  expect_identical(result$samples$hidden_batch, paste0("h", samples$lane))
  expect_identical(result$covariates$hidden_batch, factor(paste0("h", samples$lane)))
})
