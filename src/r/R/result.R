# Reads a results folder, and the methods of what comes of it.

read_json <- function(path) {
  jsonlite::read_json(path, simplifyVector = TRUE, simplifyDataFrame = FALSE)
}

reader_for <- function(options) {
  parts <- "split" %in% names(options) && !"split_value" %in% names(options)
  if (parts || "contrasts" %in% names(options)) read_contrasts else read_result
}

read_result <- function(folder, study, summary) {
  result <- read_json(file.path(folder, "results.json"))
  # The text "NA" is a name here, where jsonlite would take it for a missing value.
  ids <- as_text(result$study$sample_ids, missing = "NA")
  table <- function(name, text, known = ids) read_table(file.path(folder, name), text, known)

  samples <- table("samples.tsv", "^(sample|group|findings|nearest|hidden_batch|batch_.*|term_.*)$")
  numbers <- sprintf("term_%s", as_text(unlist(result$study$covariate_columns), missing = "NA"))
  samples[numbers] <- lapply(samples[numbers], as.double)
  samples$sample <- rownames(samples) <- ids
  result$samples <- samples
  result$genes <- table("genes.tsv", "^(gene|only_in)$", study$genes)
  if (!is.null(result$genes)) result$genes$only_in <- only_in(result)
  result["gene_list"] <- list(gene_list(result))
  result$pairs_table <- table("pairs.tsv", "^(a|b|kind)$")
  labels <- lapply(result$batches, function(batch) as_text(batch$cross_table$batches, "NA"))
  added <- table("covariates.tsv", "", unlist(labels))
  result$covariates <- covariates(added, result$repair, ids, study)
  result$report <- file.path(folder, "report.html")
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
    # A table guards text that a spreadsheet would run.
    cells[!own] <- sub("^'(?=\\s*[-=+@])", "", cells[!own], perl = TRUE)
    replace(cells, cells == "NA" & !own, NA)
  }, table, names(table))
  table
}

# A gene may be called NA, but in this column NA is no group.
only_in <- function(result) {
  replace(result$genes$only_in, result$genes$only_in %in% "NA", NA)
}

# The genes of the list that repair$use names, the surest first.
gene_list <- function(result) {
  use <- result$repair$use
  if (use == "none") {
    return(NULL)
  }
  genes <- result$genes[c("gene", "repaired_difference", paste0(use, c("_p", "_q")), "firm")]
  names(genes) <- c("gene", "difference", "p", "q", "firm")
  genes <- genes[order(genes$p)[seq_len(result$repair$discoveries)], ]
  rownames(genes) <- NULL
  genes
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
  # What was printed for a contrast runs from its heading to the place of its report.
  ends <- grep("^Report: ", summary)
  starts <- c(2, ends + 3)[seq_along(ends)]
  results <- lapply(done$folder, function(own) {
    i <- which(endsWith(chartr("\\", "/", dirname(summary[ends])), paste0("/", own)))[1]
    read_result(file.path(folder, own), study, summary[starts[i]:ends[i]])
  })
  page <- if ("split" %in% names(table)) file.path(folder, "summary.html")
  structure(results, names = done$id, class = "iidcheck_contrasts", summary = table, page = page)
}

print.iidcheck <- function(x, ...) {
  for (line in attr(x, "summary")) {
    indent <- nchar(sub("^( *(- )?).*", "\\1", line))
    # Wrapping would spoil a table's columns.
    prose <- !grepl("\\S  ", line) && !startsWith(line, "Report: ")
    depth <- nchar(sub("^( *).*", "\\1", line))
    writeLines(if (prose) strwrap(line, indent = depth, exdent = indent) else line)
  }
  invisible(x)
}

print.iidcheck_contrasts <- function(x, ...) {
  print(attr(x, "summary")[c("id", "call", "action", "samples", "discoveries")], row.names = FALSE)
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
