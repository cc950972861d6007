# The jar's sentences name options of the command line. These put them as R's arguments.

# Generated from the jar's options.
option_choices <- c(
  "auto", "none", "log2", "logcpm", "asinh", "logit", "clr",
  "auto", "none", "median",
  "missing", "value",
  "point", "comma",
  "dmy", "mdy", "ymd",
  "auto", "full"
)

in_r_words <- function(text) {
  flags <- paste(chartr("_", "-", c("matrix", "input", option_names())), collapse = "|")
  choices <- paste(c(option_choices, "all", "[0-9.]*\\d"), collapse = "|")
  # Any other word is a value if it ends the clause, and is not the sentence's own.
  prose <- "(?:says|names|needs|marks|asks|does|is|and|instead|too|alone)\\b"
  word <- sprintf("(?!%s)\\w(?:[\\w.,=:-]*\\w)?(?=[.,;)](?: |$)| --|$)", prose)
  value <- sprintf("='(?:[^']|'\\\\'')*'| (?:%s)\\b| %s", choices, word)
  found <- gregexpr(sprintf("(?<![\\w'-])--(%s)(?![\\w-])(%s)?", flags, value), text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), vapply, as_argument, "")
  gsub('(?<== )("[^"]*"|c\\([^)]*\\)) (?=[a-z_]+ = )', "\\1, ", text, perl = TRUE)
}

as_argument <- function(option) {
  name <- sub("^matrix$", "x", chartr("-", "_", sub("^--([a-z-]+).*", "\\1", option)))
  value <- gsub("'\\''", "'", sub("^--[a-z-]+(?: |='(.*)'$)?", "\\1", option), fixed = TRUE)
  if (isFALSE(formals(iidcheck)[[name]])) {
    return(trimws(paste(name, "= TRUE", value)))
  }
  if (!nzchar(value)) {
    return(sQuote(name, FALSE))
  }
  values <- gsub("\\,", ",", strsplit(value, "(?<!\\\\),", perl = TRUE)[[1]], fixed = TRUE)
  paste(name, "=", if (grepl("^[0-9.]+$", value)) value else deparse1(values))
}

# The tables are fields of the result.
as_fields <- function(text) {
  text <- gsub("\\b(gene_list|genes|samples|covariates|corrected)\\.tsv\\b", "$\\1", text)
  sub("in its own folder, as ", "in its own result, as ", text, fixed = TRUE)
}

with_r_advice <- function(result) {
  reworded <- function(text) if (is.character(text)) in_r_words(text) else text
  sentences <- list(
    verdict = c("reasons", "untested"), repair = c("use_reason", "notes"),
    study = "notes", folds = "note"
  )
  for (part in names(sentences)) {
    result[[part]][sentences[[part]]] <- lapply(result[[part]][sentences[[part]]], reworded)
  }
  result$verdict$findings <- lapply(result$verdict$findings, function(finding) {
    replace(finding, "text", reworded(finding$text))
  })
  result$warnings <- reworded(result$warnings)
  result
}
