test_that("names come back as they went in", {
  odd <- c("NA", "=1+1", " a b ", "it's \"x\"", "caf\u00e9\t\u4e2d", "#1", "007", "a,b", "a\nb")
  x <- logged
  rownames(x)[seq_along(odd)] <- odd
  colnames(x)[seq_along(odd)] <- odd
  table <- data.frame(
    "d\u00eda, $HOME" = factor(rep(c("null", "NA"), each = 6), c("null", "NA")),
    "=lane" = ifelse(samples$lane == "1", "+", "NA"),
    row.names = colnames(x), check.names = FALSE
  )
  result <- iidcheck(x, table, group = names(table)[1], batch = "=lane", simulations = 0)

  expect_identical(result$genes$gene, rownames(x))
  expect_identical(result$samples$sample, colnames(x))
  expect_identical(result$samples$group, as.character(table[[1]]))
  expect_identical(rownames(result$covariates), colnames(x))
  expect_identical(as.character(result$covariates[["=lane"]]), table[["=lane"]])
  expect_identical(result$study$group_column, names(table)[1])
  expect_equal(result$genes$difference, unname(rowMeans(x[, 7:12]) - rowMeans(x[, 1:6])))
})

test_that("numbers and times keep their value as text", {
  numbers <- c(1e5, 0.1 + 0.2, 1 / 3, -1e-300)
  expect_identical(as.double(as_text(numbers)), numbers)
  expect_identical(as_text(c(1e5, 0.1, NA)), c("100000", "0.1", ""))
  expect_identical(as_text(as.Date("2020-02-01")), "2020-02-01")
  expect_identical(as_text(as.POSIXct("2020-02-01 01:00", "Etc/GMT-2")), "2020-01-31 23:00:00")
})

test_that("rows are matched by name wherever there is one", {
  table <- data.frame(sample = c("b", "a"), value = 1:2)
  expect_identical(rows_for(table, c("a", "b"), 2, NULL)$value, 2:1)
  expect_error(rows_for(table, c("a", "c"), 2, NULL), "just one row for each of 'c'")
  expect_error(rows_for(table, c("A", "B"), 2, NULL), "just one row for each of 'A', 'B'")
  expect_error(rows_for(table[c(1, 1, 2), ], c("a", "b"), 2, "sample"), "each of 'b'")
  expect_error(rows_for(cbind(table, mate = c("a", "b")), c("a", "b"), 2, NULL), "id_column")
  expect_message(rows_for(table["value"], c("a", "b"), 2, NULL), "taken in order")
  expect_error(rows_for(table["value"], NULL, 3, NULL), "2 rows for 3 samples")
})

test_that("each contrast has its result, with covariates for every sample of the object", {
  contrasts <- data.frame(
    id = c("all", "less one", "reversed"), variable = "condition",
    reference = c("control", "control", "treated"), target = c("treated", "treated", "control"),
    exclude_samples_col = c(NA, "qc", NA), exclude_samples_values = c(NA, "failed", NA)
  )
  table <- cbind(samples, qc = replace(rep("good", 12), 3, "failed"))
  results <- iidcheck(logged, table, contrasts = contrasts, batch = "lane", simulations = 0)

  expect_named(results, contrasts$id)
  expect_output(print(results), "less one +adjust +dependent +11")
  expect_output(print(results$reversed), "^300 genes and 12 samples.*control against treated")
  expect_equal(results$reversed$genes$t, -results$all$genes$t)
  expect_identical(results[["less one"]]$covariates$sample, ids)
  expect_identical(results[["less one"]]$covariates$lane, factor(replace(samples$lane, 3, NA)))
})

test_that("whole numbers as row names are names, unless they are only row numbers", {
  table <- read.csv(text = "id,value\n102,b\n101,a", row.names = 1)
  expect_identical(rows_for(table, c("101", "102"), 2, NULL)$value, c("a", "b"))
  expect_error(rows_for(table, c("101", "103"), 2, NULL), "just one row for each of '103'")
  expect_message(rows_for(table, c("x", "y"), 2, NULL), "taken in order")
  expect_error(rows_for(data.frame(value = c("a", "b")), c("2", "1"), 2, NULL), "may or may not")
})

test_that("a column of lists, runs or long integers is used, or refused by name", {
  skip_if_not_installed("SummarizedExperiment")
  skip_if_not_installed("bit64")
  se <- SummarizedExperiment::SummarizedExperiment(list(logged), colData = samples)
  se$lane <- S4Vectors::Rle(se$lane)
  se$chip <- bit64::as.integer64("9007199254740992") + rep(c(0, 0, 1, 1), 3)
  contrasts <- data.frame(
    id = "NA", variable = "condition", reference = "control", target = "treated",
    blocking = I(list(c("lane", "chip")))
  )
  result <- iidcheck(se, contrasts = contrasts, simulations = 0)[["NA"]]
  expect_identical(result$study$adjust_columns, c("lane", "chip"))
  expect_identical(unique(result$samples$term_chip), c("9007199254740992", "9007199254740993"))
  expect_identical(c(as_numbers(data.frame(a = bit64::as.integer64(2^40)))), 2^40)
  se$lane <- rep(list(1:2), 12)
  expect_error(check(se), "'lane' does not hold one value for each sample")
})
