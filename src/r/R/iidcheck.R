iidcheck <- function(x, input = NULL, ..., assay = NULL, design = NULL,
                     group = NULL, adjust = NULL, covariate = NULL,
                     subject = NULL, order = NULL, batch = NULL,
                     ignore = NULL, contrast = NULL, contrasts = NULL,
                     exclude = NULL, pools = NULL, aggregate = NULL,
                     split = NULL, split_value = NULL, min_cells = NULL,
                     transform = NULL, normalize = NULL, cofactor = NULL,
                     size_factor = NULL, zero = NULL, missing = NULL,
                     max_missing = NULL, transpose = FALSE, columns = NULL,
                     gene_column = NULL, drop_columns = NULL, id_column = NULL,
                     decimal = NULL, date_order = NULL, encoding = NULL,
                     worksheet = NULL, input_worksheet = NULL, layer = NULL,
                     matrix_name = NULL, input_name = NULL, contrasts_name = NULL,
                     permutations = NULL, rotations = NULL, simulations = NULL,
                     block_null = NULL, min_block = NULL, max_block = NULL,
                     normal_scores = FALSE, level = NULL, fdr = NULL,
                     min_change = NULL, folds = NULL, seed = NULL,
                     outdir = NULL, name = NULL, corrected = FALSE,
                     fail_on_dependence = FALSE, fail_on = NULL, threads = NULL,
                     quiet = FALSE, timings = FALSE) {
  refuse_unknown(...)
  options <- Filter(Negate(is.null), mget(option_names()))
  scratch <- tempfile("iidcheck-scratch-")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  options$outdir <- if (is.null(outdir)) tempfile("iidcheck-") else outdir

  formula <- chosen_design(x, design, options)
  study <- NULL
  if (is_path(x)) {
    samples <- if (!is.character(input) && !is.null(input)) as_table(input)
    samples <- plain_columns(samples, options, formula)
    options$matrix <- x
    options$input <- sheet_file(input, scratch)
  } else {
    study <- as_study(x, input, assay, options, formula)
    samples <- structure(study$samples, ids = study$ids)
    options[c(if (isTRUE(transpose)) "transpose", if (!is_path(input)) "id_column")] <- NULL
    options$matrix <- write_study(study, file.path(scratch, "study.bin"), !is.null(aggregate))
    options$input <- if (is_path(input)) input
    options$matrix_name <- if (is.null(matrix_name)) object_name(substitute(x)) else matrix_name
    options$size_factor <- study$size_column
    # The results are of sums, and not of the object's columns.
    if (!is.null(aggregate)) study$ids <- NULL
  }
  options <- with_question(options, formula, is.null(design), samples, scratch)
  if (is.data.frame(contrasts)) {
    options$contrasts <- write_contrasts(contrasts, file.path(scratch, "contrasts.csv"))
    options$contrasts_name <- "contrasts"
  }

  ended <- run_jar(c("run", command_line(options)), scratch, isTRUE(quiet))
  read <- reader_for(options)
  # A gate, or one contrast that fails, still leaves results for whoever catches the error.
  result <- if (ended$wrote) read(normalizePath(options$outdir), study, ended$summary)
  if (!is.null(ended$message)) {
    fail(ended$message, paste0("iidcheck_", ended$outcome), result = result)
  }
  result
}

fail <- function(message, class = "iidcheck_bad_input", ...) {
  stop(errorCondition(message, ..., class = c(class, "iidcheck_error")))
}

is_path <- function(x) {
  is.character(x) && length(x) == 1 && is.null(dim(x))
}

object_name <- function(expression) {
  if (is.name(expression)) as.character(expression) else "x"
}
