# From the arguments of iidcheck() to the words of a command line. The jar checks their values.

option_names <- function() {
  setdiff(names(formals(iidcheck)), c("x", "input", "...", "assay"))
}

refuse_unknown <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  name <- c(names(substitute(list(...)))[-1], "")[1]
  if (name == "") {
    fail("Name every argument after 'x' and 'input', as in group = \"condition\".")
  }
  known <- c("input", "assay", option_names())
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
  if (length(value) == 0 || isFALSE(value) || name == "quiet") {
    return(NULL)
  }
  if (isTRUE(value)) flag else paste0(flag, "=", option_text(name, value))
}

option_text <- function(name, value) {
  if (name %in% c("matrix", "input", "contrasts", "outdir")) {
    return(path.expand(value))
  }
  text <- as_text(value)
  if (name == "exclude" && !is.null(names(value))) {
    text <- paste0(as_text(names(value)), "=", text)
  }
  if (name %in% c("group", "adjust", "covariate", "batch", "exclude", "drop_columns")) {
    text <- gsub(",", "\\,", text, fixed = TRUE)
  }
  text <- paste(text, collapse = ",")
  # Java is told to read UTF-8, so R must not translate it to the session's encoding.
  if (.Platform$OS.type == "unix") Encoding(text) <- "unknown"
  text
}

# A factor's first level is R's reference, but alphabetical levels were not chosen by anyone.
factor_contrast <- function(study, options) {
  group <- options[["group"]]
  column <- if (is_path(group) && is.null(options[["contrasts"]])) study$samples[[group]]
  chosen <- if (is.factor(column)) levels(droplevels(column))
  if (length(chosen) == 2 && is.unsorted(chosen)) chosen
}
