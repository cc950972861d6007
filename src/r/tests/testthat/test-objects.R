of_counts <- from_command_line(counts)
of_logged <- from_command_line(logged)

test_that("a matrix with a shuffled data frame gives the command line's results.json", {
  result <- check(logged, samples[12:1, ])
  expect_identical(json_of(result), of_logged)
  expect_identical(result$verdict$action, "adjust")
  expect_output(print(result), "Verdict: dependent")
  expect_identical(result$genes$gene, rownames(logged))
  expect_type(result$genes$repaired_q, "double")
  expect_type(result$samples$flagged, "logical")
  expect_identical(repair_terms(result), data.frame(lane = factor(samples$lane), row.names = ids))

  before <- options(browser = function(url) cat("opened", url))
  on.exit(options(before))
  expect_output(open_report(result), "opened .*report.html")
})

test_that("a SummarizedExperiment gives its counts, or the assay that is named", {
  skip_if_not_installed("SummarizedExperiment")
  assays <- list(logged = as.data.frame(logged), counts = Matrix::Matrix(counts, sparse = TRUE))
  se <- SummarizedExperiment::SummarizedExperiment(assays, colData = samples)
  expect_identical(json_of(check(se)), of_counts)
  expect_identical(json_of(check(se, assay = "logged")), of_logged)
  expect_error(check(se, assay = "tpm"), "no assay tpm. It has: logged, counts")
})

test_that("a DESeqDataSet gives its counts, and its size factors are no annotation", {
  skip_if_not_installed("DESeq2")
  design <- data.frame(lapply(samples, factor), row.names = ids)
  dds <- DESeq2::DESeqDataSetFromMatrix(counts, design, ~condition)
  expect_identical(json_of(check(DESeq2::estimateSizeFactors(dds))), of_counts)
})

test_that("an ExpressionSet gives the same", {
  skip_if_not_installed("Biobase")
  eset <- Biobase::ExpressionSet(logged, Biobase::AnnotatedDataFrame(samples))
  expect_identical(json_of(check(eset)), of_logged)
})

test_that("a DGEList gives the same", {
  skip_if_not_installed("edgeR")
  expect_identical(json_of(check(edgeR::DGEList(counts, samples = samples))), of_counts)
})

test_that("an EList gives the same", {
  skip_if_not_installed("limma")
  loadNamespace("limma")
  elist <- methods::new("EList", list(E = logged, targets = samples))
  expect_identical(json_of(check(elist)), of_logged)
})

test_that("a file with a data frame gives the same", {
  file <- tempfile(fileext = ".csv")
  write.csv(counts, file)
  expect_identical(json_of(check(file, samples)), of_counts)
})
