# From the arguments of iidcheck() to the words of a command line. The jar checks their values.

option_names <- function() {
  setdiff(names(formals(iidcheck)), c("x", "input", "...", "assay", "design"))
}

refuse_unknown <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  name <- c(names(substitute(list(...)))[-1], "")[1]
  if (name == "") {
    fail("Name every argument after 'x' and 'input', as in group = \"condition\".")
  }
  known <- c("input", "assay", "design", option_names())
  distances <- utils::adist(name, known)
  hint <- if (min(distances) <= 2) sprintf(" Did you mean '%s'?", known[which.min(distances)])
  fail(paste0("There is no argument '", name, "'.", hint, " See ?iidcheck."))
}

command_line <- function(options) {
  unlist(Map(option_word, names(options), options), use.names = FALSE)
}

option_word <- function(name, value) {
  flag <- paste0("--", chartr("_", "-", name))
  if (!is.atomic(value) || anyNA(value)) {
    fail(sprintf("'%s' must be text, a number, TRUE or FALSE, and not NA. See ?iidcheck.", name))
  }
  if (isFALSE(formals(iidcheck)[[name]]) && !is.logical(value)) {
    fail(sprintf("'%s' must be TRUE or FALSE.", name))
  }
  if (length(value) == 0 || isFALSE(value) || name == "quiet") {
    return(NULL)
  }
  if (isTRUE(value)) flag else paste0(flag, "=", option_text(name, value))
}

option_text <- function(name, value) {
  if (name %in% c("matrix", "input", "contrasts", "outdir")) {
    return(path.expand(value))
  }
  text <- if (name %in% c("exclude", "pools")) conditions(value) else as_text(value)
  # What the jar planned is spelled as it takes it.
  lists <- c(
    "group", "adjust", "covariate", "order", "batch", "exclude", "pools", "aggregate",
    "drop_columns", "missing"
  )
  if (name %in% lists && !inherits(value, "iidcheck_planned")) {
    text <- gsub(",", "\\,", text, fixed = TRUE)
  }
  text <- paste(text, collapse = ",")
  # Java is told to read UTF-8, so R must not translate it to the session's encoding.
  if (.Platform$OS.type == "unix") Encoding(text) <- "unknown"
  text
}

# Cells of the sheet as COLUMN=VALUE.
conditions <- function(cells) {
  text <- as_text(cells)
  if (is.null(names(cells))) text else paste0(as_text(names(cells)), "=", text)
}

# The conditions of the rows that are no samples of the study.
set_aside <- function(options) {
  c(conditions(options[["exclude"]]), conditions(options[["pools"]]))
}

# The columns of annotations that the arguments name, with the parts of an interaction.
named_columns <- function(options) {
  roles <- c(
    "group", "adjust", "covariate", "subject", "order", "batch", "size_factor", "aggregate", "split"
  )
  named <- c(as.character(unlist(options[roles])), sub("=.*", "", set_aside(options)))
  c(named, unlist(strsplit(named, ":", fixed = TRUE)))
}
