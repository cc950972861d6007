# Hands the repair's terms back, by themselves or within the user's design.

repair_terms <- function(result) {
  require_result(result)
  terms <- result$covariates[-1]
  repair <- result$repair
  if (repair$use != "repaired" && !is.null(result$contrast)) {
    warning("These terms are not enough for a gene list. ", repair$use_reason, call. = FALSE)
  }
  nested <- intersect(names(terms), repair$units)
  for (unit in nested) {
    warning(
      "'", unit, "' is nested in the groups, so it cannot be a term. Sum or average the samples ",
      "of each of its levels first; the report has the lines.",
      call. = FALSE
    )
  }
  terms <- terms[!names(terms) %in% nested]
  names(terms) <- make.names(names(terms), unique = TRUE)
  terms
}

repair_design <- function(x, result) {
  terms <- repair_terms(result)
  if (inherits(x, "formula")) {
    return(with_terms(x, names(terms)))
  }
  if (!methods::is(x, "DESeqDataSet") || !inherits(DESeq2::design(x), "formula")) {
    fail("'x' must be a formula, or a DESeqDataSet whose design is one.")
  }
  ids <- names_or_numbers(colnames(x), ncol(x), "sample")
  if (!all(result$samples$sample %in% ids)) {
    fail("'x' lacks samples that were checked. Give the object that iidcheck() was given.")
  }
  terms <- terms[match(ids, rownames(terms)), , drop = FALSE]
  counted <- ids %in% result$samples$sample & rowSums(is.na(terms)) == 0
  x <- x[, counted]
  for (name in all.vars(DESeq2::design(x))) {
    if (is.factor(x[[name]])) x[[name]] <- droplevels(x[[name]])
  }
  terms <- droplevels(terms[counted, , drop = FALSE])
  for (name in rev(names(terms))) {
    x <- with_column(x, name, terms[[name]])
  }
  x
}

# A term that the design already allows for would make it singular.
with_column <- function(dds, name, term) {
  columns <- SummarizedExperiment::colData(dds)
  known <- stats::model.matrix(DESeq2::design(dds), columns)
  if (qr(cbind(known, as_columns(term)))$rank == qr(known)$rank) {
    return(dds)
  }
  # The user's column of that name keeps its values and its levels' order.
  own <- columns[[name]]
  if (!is.numeric(own) && identical(as_text(own), as_text(term))) {
    term <- droplevels(as.factor(own))
  } else {
    name <- utils::tail(make.unique(c(names(columns), name)), 1)
  }
  dds[[name]] <- term
  DESeq2::design(dds) <- with_terms(DESeq2::design(dds), name)
  dds
}

as_columns <- function(term) {
  if (is.factor(term)) outer(term, levels(term), "==") else term
}

# In front, since DESeq2 tests the last term. Without an intercept the first factor must stay first.
with_terms <- function(formula, terms) {
  right <- formula[[length(formula)]]
  in_front <- attr(stats::terms(formula), "intercept") == 1
  prepend <- function(sum, term) {
    if (is.call(sum) && length(sum) == 3 && deparse(sum[[1]]) %in% c("+", "-")) {
      sum[[2]] <- prepend(sum[[2]], term)
      sum
    } else {
      call("+", term, sum)
    }
  }
  for (term in lapply(if (in_front) rev(terms) else terms, as.name)) {
    right <- if (in_front) prepend(right, term) else call("+", right, term)
  }
  formula[[length(formula)]] <- right
  formula
}
