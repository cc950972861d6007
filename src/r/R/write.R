# The files that the jar reads.

# The layout is that of PackedMatrix.java.
write_study <- function(study, path) {
  out <- file(path, "wb")
  on.exit(close(out))
  writeBin(charToRaw("iidcheck packed matrix 2\n"), out)
  sizes <- c(dim(study$values), length(study$samples), as.integer(study$scaled))
  writeBin(sizes, out, size = 4, endian = "little")
  columns <- Map(c, as_text(names(study$samples)), lapply(study$samples, as_text))
  writeBin(c(study$genes, study$ids, unlist(columns, use.names = FALSE)), out, useBytes = TRUE)
  # In blocks, so that a large, sparse or delayed matrix is never copied whole.
  genes <- seq_along(study$genes)
  for (block in split(genes, as.integer(genes %/% max(1, 2^21 %/% length(study$ids))))) {
    writeBin(as.double(t(as.matrix(study$values[block, , drop = FALSE]))), out, endian = "little")
  }
  path
}

sheet_file <- function(input, scratch) {
  if (is.null(input) || is_path(input)) {
    return(input)
  }
  table <- as_table(input)
  columns <- c(if (has_row_names(table)) list(" " = rownames(table)), plain_columns(table))
  write_table(columns, file.path(scratch, "input.csv"))
}

# A cell may hold a formula, or several names, which the file separates by semicolons.
write_contrasts <- function(table, path) {
  cell <- function(value) {
    if (is.language(value)) deparse1(value) else paste(as_text(value), collapse = ";")
  }
  columns <- Map(function(column, name) {
    if (NCOL(column) > 1) {
      fail(sprintf("The column '%s' of 'contrasts' is itself a table. Make it a list.", name))
    }
    if (is_plain_column(column)) column else vapply(column, cell, "")
  }, table, names(table))
  write_table(columns, path)
}

write_table <- function(table, path) {
  columns <- lapply(seq_along(table), function(i) {
    cells <- c(as_text(names(table)[i]), as_text(table[[i]]))
    paste0('"', gsub('"', '""', cells, fixed = TRUE), '"')
  })
  writeLines(do.call(paste, c(columns, sep = ",")), path, useBytes = TRUE)
  path
}

# UTF-8 text from which the value can be had again.
as_text <- function(values, missing = "") {
  text <- if (inherits(values, "POSIXt")) {
    format(as.POSIXct(values), "%Y-%m-%d %H:%M:%S", tz = "UTC")
  } else if (inherits(values, "integer64")) {
    loadNamespace("bit64")
    as.character(values)
  } else if (is.double(values) && !inherits(values, "Date")) {
    exact_digits(as.double(unclass(values)))
  } else {
    as.character(values)
  }
  text[is.na(values) | is.na(text)] <- missing
  # In the C locale R would spell out the bytes of text that is UTF-8 already.
  unmarked <- Encoding(text) == "unknown" & validUTF8(text) & !isTRUE(l10n_info()[["Latin-1"]])
  if (any(unmarked)) Encoding(text)[unmarked] <- "UTF-8"
  enc2utf8(text)
}

exact_digits <- function(numbers) {
  short <- sprintf("%.15g", numbers)
  ifelse(suppressWarnings(as.double(short)) == numbers, short, sprintf("%.17g", numbers))
}
