# The files that the jar reads.

# The layout is that of PackedMatrix.java.
write_study <- function(study, path, cells = FALSE) {
  out <- file(path, "wb")
  on.exit(close(out))
  writeBin(charToRaw(paste("iidcheck packed", if (cells) "cells 2\n" else "matrix 3\n")), out)
  sizes <- c(dim(study$values), length(study$samples), as.integer(study$scaled))
  writeBin(sizes, out, size = 4, endian = "little")
  columns <- Map(c, as_text(names(study$samples)), lapply(study$samples, as_text))
  texts <- c(study$genes, study$symbols, study$ids, unlist(columns, use.names = FALSE))
  writeBin(texts, out, useBytes = TRUE)
  if (cells) write_cells(study$values, out) else write_genes(study$values, out)
  path
}

# So that a large, sparse or delayed matrix is never copied whole.
in_blocks <- function(count, size) {
  split(seq_len(count), as.integer(seq_len(count) %/% max(1, size)))
}

write_genes <- function(values, out) {
  for (block in in_blocks(nrow(values), 2^21 %/% ncol(values))) {
    writeBin(as.double(t(as.matrix(values[block, , drop = FALSE]))), out, endian = "little")
  }
}

write_cells <- function(values, out) {
  if (methods::is(values, "sparseMatrix")) {
    values <- methods::as(methods::as(values, "CsparseMatrix"), "generalMatrix")
  }
  sparse <- methods::is(values, "dgCMatrix")
  for (block in in_blocks(ncol(values), if (sparse) 1000 else 2^23 %/% nrow(values))) {
    stored <- if (sparse) stored_in(values, block) else other_than_0(values[, block, drop = FALSE])
    writeBin(c(length(block), stored$lengths, stored$genes), out, size = 4, endian = "little")
    writeBin(stored$values, out, endian = "little")
  }
}

# Straight from the slots, since a subset costs a pass over all cells.
stored_in <- function(sparse, block) {
  starts <- sparse@p[c(block, max(block) + 1)]
  at <- starts[1] + seq_len(max(starts) - starts[1])
  list(lengths = diff(starts), genes = sparse@i[at], values = sparse@x[at])
}

other_than_0 <- function(block) {
  block <- as.matrix(block)
  at <- which(block != 0 | is.na(block)) - 1L
  list(
    lengths = tabulate(at %/% nrow(block) + 1L, ncol(block)),
    genes = at %% nrow(block),
    values = as.double(block[at + 1L])
  )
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
