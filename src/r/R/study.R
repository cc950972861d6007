# Takes the values and the samples' annotations out of each kind of object.

as_study <- function(x, input, assay, options) {
  parts <- parts_of(x, assay)
  values <- if (is.data.frame(parts$values)) as.matrix(parts$values) else parts$values
  if (length(dim(values)) != 2 || any(dim(values) == 0) || !is.numeric(values[1, 1])) {
    fail(paste(
      "'x' must hold a matrix of numbers, with a row for each gene and a column for each sample.",
      "Move any column of text to its row names."
    ))
  }
  if (isTRUE(options[["transpose"]])) {
    values <- t(as.matrix(values))
  }
  ids <- names_or_numbers(colnames(values), ncol(values), "sample")
  samples <- as.list(parts$samples)
  if (!is.null(input) && !is_path(input)) {
    given <- rows_for(as_table(input), colnames(values), ncol(values), options[["id_column"]])
    samples <- c(samples[setdiff(names(samples), names(given))], given)
  }
  # These follow from the counts, and would pass for recorded conditions.
  derived <- c("lib.size", "norm.factors", "sizeFactor", "replaceable")
  roles <- c("group", "adjust", "covariate", "subject", "order", "batch")
  unused <- if (is.null(options[["contrasts"]])) setdiff(derived, unlist(options[roles]))
  list(
    values = values,
    genes = names_or_numbers(rownames(values), nrow(values), ""),
    ids = ids,
    samples = Filter(is_plain_column, samples[!names(samples) %in% unused])
  )
}

parts_of <- function(x, assay) {
  if (methods::is(x, "SummarizedExperiment")) {
    assays <- SummarizedExperiment::assays(x)
    assay <- choose_assay(assay, names(assays), length(assays), "counts")
    return(list(values = assays[[assay]], samples = SummarizedExperiment::colData(x)))
  }
  if (methods::is(x, "ExpressionSet")) {
    held <- Biobase::assayDataElementNames(x)
    values <- Biobase::assayDataElement(x, held[choose_assay(assay, held, length(held), "exprs")])
    return(list(values = values, samples = Biobase::pData(x)))
  }
  if (!is.null(assay)) {
    fail("'assay' applies to a SummarizedExperiment or an ExpressionSet. Leave it out.")
  }
  switch(class(x)[1],
    DGEList = list(values = x$counts, samples = x$samples),
    EList = ,
    EListRaw = list(values = x$E, samples = x$targets),
    list(values = known_matrix(x))
  )
}

known_matrix <- function(x) {
  if (length(dim(x)) != 2) {
    fail(paste0(
      "'x' is of class '", class(x)[1], "'. Give a SummarizedExperiment, DESeqDataSet, ",
      "ExpressionSet, DGEList, EList or matrix, or the path of a file."
    ))
  }
  x
}

choose_assay <- function(assay, held, count, usual) {
  index <- if (is.null(assay)) {
    match(usual, held, nomatch = 1)
  } else if (is.character(assay)) {
    match(assay, held)
  } else {
    assay
  }
  if (length(index) != 1 || !index %in% seq_len(count)) {
    fail(sprintf("'x' has no assay %s. It has: %s.", toString(assay), toString(held)))
  }
  index
}

names_or_numbers <- function(names, count, prefix) {
  if (is.null(names)) paste0(prefix, seq_len(count)) else as_text(names, missing = "NA")
}

is_plain_column <- function(column) {
  (is.atomic(column) || inherits(column, "POSIXlt")) && NCOL(column) == 1
}

as_table <- function(input) {
  if (length(dim(input)) != 2) {
    fail("'input' must be a data frame with a row for each sample, or the path of a sample sheet.")
  }
  as.data.frame(input, optional = TRUE, stringsAsFactors = FALSE)
}

# The table's rows in the samples' order. Position decides only where no name could.
rows_for <- function(table, ids, count, id_column) {
  keys <- name_columns(table, id_column)
  found <- vapply(keys, function(key) sum(ids %in% key), 0)
  unnamed <- is.null(ids) || (all(found == 0) && !has_names(table) && is.null(id_column))
  if (unnamed && nrow(table) == count) {
    if (!is.null(ids)) message("'input' names no sample, so its rows were taken in order.")
    return(as.list(table))
  }
  if (unnamed) {
    fail(sprintf("'input' has %d rows for %d samples. Give it one each.", nrow(table), count))
  }
  orders <- unique(lapply(keys[found == count], function(key) match(ids, key)))
  best <- keys[[which.max(found)]]
  if (length(orders) == 0 || anyDuplicated(best[best %in% ids])) {
    wrong <- c(setdiff(ids, best), intersect(ids, best[duplicated(best)]))
    fail(paste0(
      "'input' needs just one row for each of ", toString(sQuote(utils::head(wrong, 8), FALSE)),
      ". Its row names, or one of its columns, must hold the column names of 'x'."
    ))
  }
  if (length(orders) > 1) {
    fail("'input' has the samples' names in several orders. Choose a column with 'id_column'.")
  }
  as.list(table[orders[[1]], , drop = FALSE])
}

has_row_names <- function(table) {
  is.character(attr(table, "row.names"))
}

has_names <- function(table) {
  has_row_names(table) || any(grepl("^(samples?|(sample.?)?(id|name))$", tolower(names(table))))
}

name_columns <- function(table, id_column) {
  if (!is.null(id_column) && !isTRUE(id_column %in% names(table))) {
    fail(sprintf("'input' has no column '%s' for 'id_column'.", toString(id_column)))
  }
  columns <- if (is.null(id_column)) Filter(is_plain_column, table) else table[id_column]
  named <- has_row_names(table) && is.null(id_column)
  lapply(c(if (named) list(rownames(table)), columns, list(character())), as_text)
}
