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

test_that("symbols, folds, drivers and the corrected matrix come back, and can be drawn", {
  skip_if_not_installed("limma")
  logged[1:30, 7:12] <- logged[1:30, 7:12] + 3
  logged[40, 2] <- NA
  rownames(logged)[1:2] <- c("NA", "=g")
  symbols <- replace(paste0("Sym", 1:300), 200, NA)
  x <- methods::new(
    methods::getClass("EList", where = asNamespace("limma")),
    list(E = logged, targets = samples, genes = data.frame(Symbol = symbols))
  )
  result <- check(x, corrected = TRUE, normalize = "none", folds = 3)
  expect_identical(result$genes$name, symbols)
  expect_identical(result$gene_list$name, symbols[match(result$gene_list$gene, rownames(logged))])
  expect_equal(result$corrected, limma::removeBatchEffect(
    logged, samples$lane,
    design = stats::model.matrix(~condition, samples), weights = 1 / result$samples$noise
  ))
  expect_identical(result$samples$cluster, as.integer(samples$lane))
  expect_identical(nrow(unique(result$samples[c("cluster", "fold")])), 2L)
  scores <- result$drivers$scores
  lane <- result$drivers_table[result$drivers_table$column == "lane", ]
  expect_equal(lane$PC2, max(0, summary(lm(scores[2, ] ~ samples$lane))$adj.r.squared))

  file <- tempfile()
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  plot(result)
  grDevices::dev.off()
  for (text in c("Action: adjust", "(lane)", result$gene_list$name[1])) {
    expect_true(any(grepl(text, readLines(file, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
  }
})

test_that("advice names R's arguments", {
  result <- iidcheck(logged, samples, group = "condition", simulations = 0)
  printed <- paste(c(attr(result, "summary"), result$verdict$reasons), collapse = " ")
  expect_match(printed, 'give ignore = "lane".', fixed = TRUE)
  expect_false(grepl("--", printed))
  expect_error(iidcheck(logged, samples, group = "condition", min_cells = 3), "'min_cells' needs")
  expect_identical(
    in_r_words(c(
      "Give --aggregate a,b --split='cell type'.", "As --zero says, or --zero value keeps them.",
      "Add --transpose, or --min-change 0.", "Give --order, or --order none. '--batch' stays."
    )),
    c(
      'Give aggregate = c("a", "b"), split = "cell type".',
      "As 'zero' says, or zero = \"value\" keeps them.",
      "Add transpose = TRUE, or min_change = 0.",
      "Give 'order', or order = \"none\". '--batch' stays."
    )
  )
})
