# Takes the values and the samples' annotations out of each kind of object.

as_study <- function(x, input, assay, options, formula) {
  parts <- parts_of(x, assay)
  values <- as_numbers(parts$values)
  if (length(dim(values)) != 2 || any(dim(values) == 0) || !is.numeric(values[1, 1])) {
    fail(paste(
      "'x' must hold a matrix of numbers, with a row for each gene and a column for each sample.",
      "Move any column of text to its row names."
    ))
  }
  scaling <- oriented(x, values, isTRUE(parts$counts), options)
  values <- scaling$values
  ids <- names_or_numbers(colnames(values), ncol(values), "sample")
  samples <- as.list(parts$samples)
  if (!is.null(input) && !is_path(input)) {
    given <- rows_for(as_table(input), colnames(values), ncol(values), options[["id_column"]])
    samples <- c(samples[setdiff(names(samples), names(given))], given)
  }
  # These follow from the counts, and would pass for recorded conditions.
  derived <- c("lib.size", "norm.factors", "sizeFactor", "replaceable")
  named <- c(named_columns(options), all.vars(formula))
  unused <- if (is.null(options[["contrasts"]])) setdiff(derived, named)
  samples <- plain_columns(samples[!names(samples) %in% unused], options, formula)
  size_column <- options[["size_factor"]]
  if (is.null(size_column) && !is.null(scaling$sizes)) {
    size_column <- "the object's size factor"
    samples[[size_column]] <- scaling$sizes
  }
  list(
    values = values,
    scaled = scaling$scaled,
    size_column = size_column,
    genes = names_or_numbers(rownames(values), nrow(values), ""),
    symbols = symbols_in(if (!isTRUE(options[["transpose"]])) parts$genes, nrow(values)),
    ids = ids,
    samples = samples
  )
}

# From the object's annotations of its genes; empty where it has none.
symbols_in <- function(genes, count) {
  bare <- gsub("[^a-z]", "", tolower(names(genes)))
  found <- c(grep("^(gene|hgnc|mgi)?symbol$", bare), grep("^((external)?gene|feature)name$", bare))
  plain <- Filter(function(at) is_plain_column(genes[[at]]), found)
  if (length(plain) == 0) character(count) else as_text(genes[[plain[1]]])
}

# With genes in rows and, if they are counts, with what the object carries.
oriented <- function(x, values, counts, options) {
  if (isTRUE(options[["transpose"]])) {
    turned <- if (methods::is(values, "Matrix")) Matrix::t(values) else t(as.matrix(values))
    return(list(values = turned, scaled = FALSE))
  }
  # The size factors of cells say nothing of their sums.
  scalable <- counts && is.null(options[["aggregate"]])
  if (scalable && all(options[["transform"]] %in% c("auto", "logcpm"))) {
    return(with_scaling(x, values))
  }
  list(values = values, scaled = FALSE)
}

as_numbers <- function(values) {
  if (is.data.frame(values)) {
    values[] <- lapply(values, as_numbers)
    return(as.matrix(values))
  }
  if (inherits(values, "integer64")) {
    loadNamespace("bit64")
    return(structure(as.double(values), dim = dim(values), dimnames = dimnames(values)))
  }
  values
}

# The columns with one value for each sample. Any other is refused if the question needs it.
plain_columns <- function(columns, options = list(), formula = NULL) {
  columns <- lapply(columns, function(column) {
    if (methods::is(column, "Rle")) column <- S4Vectors::decode(column)
    listed <- (is.list(column) || methods::is(column, "List")) && is.null(dim(column))
    if (listed && !is_plain_column(column) && all(lengths(column) == 1)) {
      column <- unlist(column, use.names = FALSE)
    }
    column
  })
  plain <- vapply(columns, is_plain_column, TRUE)
  problem <- "The column '%s' does not hold one value for each sample."
  needed <- intersect(names(columns)[!plain], c(named_columns(options), all.vars(formula)))
  if (length(needed) > 0) {
    fail(paste(sprintf(problem, needed[1]), "Make it a vector or a factor."))
  }
  if (!is.null(options[["contrasts"]]) && !all(plain)) {
    message(paste(sprintf(problem, names(columns)[!plain]), "It is left out.", collapse = "\n"))
  }
  columns[plain]
}

parts_of <- function(x, assay) {
  if (methods::is(x, "SummarizedExperiment")) {
    assays <- SummarizedExperiment::assays(x)
    assay <- choose_assay(assay, names(assays), length(assays), "counts")
    counts <- identical(names(assays)[assay], "counts")
    samples <- SummarizedExperiment::colData(x)
    genes <- SummarizedExperiment::rowData(x)
    return(list(values = assays[[assay]], samples = samples, genes = genes, counts = counts))
  }
  if (methods::is(x, "ExpressionSet")) {
    held <- Biobase::assayDataElementNames(x)
    values <- Biobase::assayDataElement(x, held[choose_assay(assay, held, length(held), "exprs")])
    return(list(values = values, samples = Biobase::pData(x), genes = Biobase::fData(x)))
  }
  if (!is.null(assay)) {
    fail("'assay' applies to a SummarizedExperiment or an ExpressionSet. Leave it out.")
  }
  switch(class(x)[1],
    DGEList = list(
      values = x[["counts"]], samples = x[["samples"]], genes = x[["genes"]], counts = TRUE
    ),
    EList = ,
    EListRaw = list(values = x[["E"]], samples = x[["targets"]], genes = x[["genes"]]),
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
  if (unnamed) {
    return(rows_in_order(table, ids, count))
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

rows_in_order <- function(table, ids, count) {
  if (nrow(table) != count) {
    fail(sprintf("'input' has %d rows for %d samples. Give it one each.", nrow(table), count))
  }
  if (setequal(ids, seq_len(count)) && is.unsorted(as.integer(ids))) {
    fail("The row numbers of 'input' may or may not name the samples. Add a column 'sample'.")
  }
  if (!is.null(ids)) message("'input' names no sample, so its rows were taken in order.")
  as.list(table)
}

# Whole numbers count, since read.csv keeps ids such as 101 that way. Automatic ones do not.
has_row_names <- function(table) {
  .row_names_info(table) > 0
}

# Numbers that match no sample are what is left of a sort or a filter.
has_names <- function(table) {
  is.character(attr(table, "row.names")) ||
    any(grepl("^(samples?|(sample.?)?(id|name))$", tolower(names(table))))
}

name_columns <- function(table, id_column) {
  if (!is.null(id_column) && !isTRUE(id_column %in% names(table))) {
    fail(sprintf("'input' has no column '%s' for 'id_column'.", toString(id_column)))
  }
  columns <- if (is.null(id_column)) plain_columns(table) else table[id_column]
  named <- has_row_names(table) && is.null(id_column)
  lapply(c(if (named) list(rownames(table)), columns, list(character())), as_text)
}
