# Reads a results folder, and the methods of what comes of it.

read_json <- function(path) {
  jsonlite::read_json(path, simplifyVector = TRUE, simplifyDataFrame = FALSE)
}

reader_for <- function(options) {
  parts <- "split" %in% names(options) && !"split_value" %in% names(options)
  if (parts || "contrasts" %in% names(options)) read_contrasts else read_result
}

read_result <- function(folder, study, summary) {
  result <- with_r_advice(read_json(file.path(folder, "results.json")))
  # The text "NA" is a name here, where jsonlite would take it for a missing value.
  ids <- as_text(result$study$sample_ids, missing = "NA")
  table <- function(name, text, known = ids) read_table(file.path(folder, name), text, known)

  samples <- table("samples.tsv", "^(sample|group|findings|nearest|hidden_batch|batch_.*|term_.*)$")
  numbers <- sprintf("term_%s", as_text(unlist(result$study$covariate_columns), missing = "NA"))
  samples[numbers] <- lapply(samples[numbers], as.double)
  samples[c("cluster", "fold")] <- lapply(samples[c("cluster", "fold")], as.integer)
  samples$sample <- rownames(samples) <- ids
  result$samples <- samples
  result$genes <- read_genes(file.path(folder, "genes.tsv"), study$genes)
  result["gene_list"] <- list(read_genes(file.path(folder, "gene_list.tsv"), study$genes))
  if (!is.null(result$repair$corrected)) {
    result$corrected <- read_matrix(file.path(folder, "corrected.tsv"), ids)
  }
  result$drivers_table <- drivers_table(result$drivers)
  result$pairs_table <- table("pairs.tsv", "^(a|b|kind)$")
  labels <- lapply(result$batches, function(batch) as_text(batch$cross_table$batches, "NA"))
  added <- table("covariates.tsv", "", unlist(labels))
  result$covariates <- covariates(added, result$repair, ids, study)
  result$report <- file.path(folder, "report.html")
  if (is.null(summary)) summary <- own_summary(result)
  structure(result, class = "iidcheck", summary = summary)
}

# The columns that match `text` stay text. Their NA is a name only where `known` has it.
read_table <- function(path, text, known = NULL) {
  if (!file.exists(path)) {
    return(NULL)
  }
  table <- utils::read.delim(
    path,
    colClasses = "character", na.strings = NULL, check.names = FALSE, encoding = "UTF-8"
  )
  table[] <- Map(function(cells, name) {
    if (!grepl(text, name)) {
      flags <- name %in% c("flagged", "identical", "firm")
      return(if (flags) as.logical(cells) else as.double(replace(cells, cells == "NA", NA)))
    }
    own <- cells %in% known
    cells[!own] <- unguarded(cells[!own])
    replace(cells, cells == "NA" & !own, NA)
  }, table, names(table))
  table
}

# A table guards text that a spreadsheet would run.
unguarded <- function(cells) {
  sub("^'(?=\\s*[-=+@])", "", cells, perl = TRUE)
}

# A gene's id may be NA, but in the other columns NA is no name.
read_genes <- function(path, known) {
  genes <- read_table(path, "^(gene|name|only_in)$", known)
  for (column in intersect(c("name", "only_in"), names(genes))) {
    genes[[column]][genes[[column]] %in% "NA"] <- NA
  }
  genes
}

read_matrix <- function(path, ids) {
  columns <- scan(
    path, c(list(""), rep(list(0), length(ids))),
    sep = "\t", quote = '"', skip = 1, quiet = TRUE, encoding = "UTF-8"
  )
  genes <- unguarded(as_text(columns[[1]], missing = "NA"))
  matrix(unlist(columns[-1]), length(genes), dimnames = list(genes, ids))
}

drivers_table <- function(drivers) {
  rows <- lapply(drivers$columns, function(driver) {
    shares <- stats::setNames(driver$components, paste0("PC", seq_along(driver$components)))
    data.frame(column = driver$column, share = driver$share, t(shares))
  })
  do.call(rbind, rows)
}

# A row for each of the object's samples: NA for one that was left out, or whose batch is unknown.
covariates <- function(table, repair, ids, study) {
  terms <- as.character(unlist(repair$terms))
  all <- if (!is.null(study) && all(ids %in% study$ids)) study$ids else ids
  columns <- lapply(seq_along(terms), function(i) {
    cells <- table[[i + 1]][match(all, ids)]
    if (terms[i] %in% repair$numeric_terms) as.double(cells) else factor(cells)
  })
  names(columns) <- terms
  structure(c(list(sample = all), columns), row.names = all, class = "data.frame")
}

read_contrasts <- function(folder, study, summary) {
  text <- "^(id|call|folder|step|message|action|variable|reference|target|split)$"
  table <- read_table(file.path(folder, "summary.tsv"), text)
  # A contrast always has an id, and a folder if it was answered, so there NA is a name.
  table$id[is.na(table$id)] <- "NA"
  table$folder[is.na(table$folder) & table$call != "error"] <- "NA"
  done <- table[table$call != "error", ]
  results <- lapply(done$folder, function(own) read_result(file.path(folder, own), study, NULL))
  structure(
    results,
    names = done$id, class = "iidcheck_contrasts",
    summary = table, printed = summary, page = file.path(folder, "summary.html")
  )
}

# Of one among several analyses, for which nothing of its own was printed.
own_summary <- function(result) {
  study <- result$study
  c(
    sprintf("%d genes and %d samples.", study$genes, study$samples),
    sprintf("  %s", unlist(study$notes)),
    paste("Action:", result$verdict$action),
    paste("Verdict:", result$verdict$call),
    sprintf("  - %s", unlist(result$verdict$reasons)),
    if (!is.null(result$contrast)) paste("Gene list:", as_fields(result$repair$notes[1])),
    paste("Report:", result$report)
  )
}

print_lines <- function(lines) {
  for (line in lines) {
    indent <- nchar(sub("^( *(- )?).*", "\\1", line))
    # Wrapping would spoil a table's columns.
    prose <- !grepl("\\S  ", line) && !names_a_file(line)
    depth <- nchar(sub("^( *).*", "\\1", line))
    writeLines(if (prose) strwrap(line, indent = depth, exdent = indent) else line)
  }
}

print.iidcheck <- function(x, ...) {
  print_lines(attr(x, "summary"))
  invisible(x)
}

print.iidcheck_contrasts <- function(x, ...) {
  print_lines(attr(x, "printed"))
  invisible(x)
}

require_result <- function(result) {
  if (!inherits(result, "iidcheck")) {
    fail("'result' must come from iidcheck(). Of several, pick one: result[[\"id\"]].")
  }
}

open_report <- function(result) {
  page <- attr(result, "page")
  if (is.null(page)) {
    require_result(result)
    page <- result$report
  }
  if (!file.exists(page)) {
    fail(paste(page, "is gone. Give iidcheck() an 'outdir' to keep it between sessions."))
  }
  utils::browseURL(page)
  invisible(page)
}
