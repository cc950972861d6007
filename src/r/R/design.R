# From R's ways to ask a question to the jar's options. The jar reads the formula itself.

# The formula to follow: the argument, or else a DESeqDataSet's own. NULL if there is none.
chosen_design <- function(x, design, options) {
  if (is.null(design)) {
    design <- if (methods::is(x, "DESeqDataSet")) own_design(DESeq2::design(x), options)
  } else if (any(c("group", "contrasts") %in% names(options))) {
    fail("'design' takes the place of 'group' and of 'contrasts'. Give one of the three.")
  } else if (!inherits(design, "formula")) {
    fail("'design' must be a formula, such as ~ sex + condition.")
  }
  if (length(all.vars(design)) > 0) design
}

own_design <- function(design, options) {
  if (!any(c("group", "contrasts") %in% names(options))) {
    if (inherits(design, "formula")) {
      return(design)
    }
    warning("The design is a matrix, and was not read. Give 'design' or 'group'.", call. = FALSE)
  }
  unnamed <- setdiff(all.vars(design), named_columns(options))
  if ("group" %in% names(options) && length(unnamed) > 0) {
    message("'group' takes the place of the design, so the model lacks ", toString(unnamed), ".")
  }
  NULL
}

# The options that ask what the formula and the contrast ask.
with_design <- function(options, formula, samples, scratch) {
  # The arguments up to this one say how to read the study, which is all that a plan needs.
  reading <- option_names()[seq_len(match("contrasts_name", option_names()))]
  asked <- options[setdiff(intersect(names(options), c("matrix", "input", reading)), "contrast")]
  # All parts share the design, so it is planned for the whole study.
  asked$aggregate <- if (!is.null(asked$aggregate)) union(asked$aggregate, asked[["split"]])
  asked$min_cells <- if (!is.null(asked$aggregate)) 1
  asked[c("split", "split_value")] <- NULL
  asked$contrasts <- write_design(formula, options, samples, file.path(scratch, "design.yaml"))
  asked$contrasts_name <- "design"
  plan <- file.path(scratch, "plan.json")
  ended <- run_jar(c("contrasts", command_line(asked), paste0("--out=", plan)), scratch, TRUE)
  if (!is.null(ended$message)) {
    place <- "(design, line 1: )?contrast 'design'( \\(design, line 1\\))?"
    said <- sub("^the", "The", gsub(place, "the design", ended$message))
    fail(said, paste0("iidcheck_", ended$outcome))
  }
  planned <- jsonlite::read_json(plan)$contrasts[[1]]$options
  options[names(planned)] <- lapply(planned, function(text) {
    if (nzchar(text)) structure(text, class = "iidcheck_planned")
  })
  Filter(Negate(is.null), options)
}

# An object's own design that cannot be read must not stop a check that never asked for it.
with_question <- function(options, formula, own, samples, scratch) {
  if (is.null(formula)) {
    options$contrast <- group_contrast(samples, options)
    return(options)
  }
  tryCatch(with_design(options, formula, samples, scratch), iidcheck_bad_input = function(error) {
    if (!own || !is.null(options[["contrast"]])) stop(error)
    warning(
      conditionMessage(error), " The samples are checked without it; give 'design' or 'group'.",
      call. = FALSE
    )
    options
  })
}

# A contrasts file with one contrast, and with each factor's levels as R has them.
write_design <- function(formula, options, samples, path) {
  columns <- samples[intersect(all.vars(formula), names(samples))]
  dates <- names(Filter(function(column) inherits(column, c("Date", "POSIXt")), columns))
  if (length(dates) > 0) {
    fail(sprintf("The design's '%s' holds dates. Make it a number or a factor.", dates[1]))
  }
  factors <- lapply(Filter(Negate(is.numeric), columns), function(column) {
    list(enum = I(as_text(levels(as.factor(column)))))
  })
  contrast <- options[["contrast"]]
  right <- deparse(formula[[length(formula)]], width.cutoff = 500, backtick = TRUE)
  slope <- if (length(contrast) == 1) intersect(contrast, options[["covariate"]])
  entry <- list(
    id = "design",
    formula = as_text(paste(c("~", right, sprintf("+ `%s`", slope)), collapse = " ")),
    make_contrasts_str = as_text(coefficients_of(contrast, names(factors), samples))
  )
  file <- c(list(contrasts = list(entry)), if (length(factors) > 0) list(variables = factors))
  writeLines(jsonlite::toJSON(file, auto_unbox = TRUE), path, useBytes = TRUE)
  path
}

# DESeq2's c(column, target, reference) and column_target_vs_reference become a difference.
coefficients_of <- function(contrast, factors, samples) {
  most <- if (is.numeric(contrast)) 2 else 3
  if (is.list(contrast) || anyNA(contrast) || length(contrast) > most) {
    fail("'contrast' must be text: a coefficient, a sum of them, or c(reference, target).")
  }
  for (name in factors[length(contrast) == 1 && grepl("_vs_", contrast)]) {
    held <- levels(as.factor(samples[[name]]))
    pairs <- as.matrix(expand.grid(name, held, held, stringsAsFactors = FALSE))
    found <- match(contrast[1], make.names(paste(name, pairs[, 2], "vs", pairs[, 3], sep = "_")))
    if (!is.na(found)) contrast <- pairs[found, ]
  }
  switch(length(contrast) + 1,
    "last",
    contrast,
    paste(as_text(contrast), collapse = ","),
    sprintf("`%s%s` - `%s%s`", contrast[1], contrast[2], contrast[1], contrast[3])
  )
}

# Of a group's two levels, a factor's first is the reference.
group_contrast <- function(samples, options) {
  contrast <- options[["contrast"]]
  if (!is.null(contrast)) {
    as_in_deseq2 <- length(contrast) == 3 && identical(contrast[1], options[["group"]])
    return(if (as_in_deseq2) contrast[3:2] else contrast)
  }
  columns <- lapply(options[["group"]], column_of, samples = samples)
  factors <- length(columns) > 0 && all(vapply(columns, is.factor, TRUE))
  if (!factors || "contrasts" %in% names(options)) {
    return(NULL)
  }
  groups <- interaction(columns, sep = ":", lex.order = TRUE)
  kept <- levels(droplevels(groups[!excluded(samples, options, length(groups))]))
  if (length(kept) == 2) kept
}

# As the jar finds it: exactly, or else whatever its case and punctuation.
column_of <- function(name, samples) {
  bare <- function(text) tolower(gsub("[^[:alnum:]]", "", text))
  found <- c(which(names(samples) == name), which(bare(names(samples)) == bare(name)))
  if (length(found) > 0) samples[[found[1]]]
}

excluded <- function(samples, options, count) {
  out <- logical(count)
  out[attr(samples, "ids") %in% options[["drop_columns"]]] <- TRUE
  for (condition in set_aside(options)) {
    cells <- as_text(column_of(trimws(sub("=.*", "", condition)), samples))
    out[cells == trimws(sub("[^=]*=", "", condition))] <- TRUE
  }
  out
}
