\name{repair_terms}
\alias{repair_terms}
\alias{repair_design}
\alias{open_report}
\title{Use a result}
\description{
\code{repair_terms} gives the terms that iidcheck added to your model, ready for \code{colData} and
a design formula. \code{repair_design} puts them into your design. \code{open_report} shows the report in a browser.
}
\usage{
repair_terms(result)

repair_design(x, result)

open_report(result)
}
\arguments{
\item{x}{The \code{DESeqDataSet} that was checked, or a formula.}
\item{result}{What \code{\link{iidcheck}} returned, for one contrast.}
}
\details{
A batch that is nested in the groups cannot be a term. It is left out with a warning, and stays in
\code{result$covariates}. There is a warning too if the terms are not enough for a gene list, so that
\code{result$repair$use} is not \code{"repaired"}. Leave out a sample whose batch is \code{NA}.
}
\value{
\code{repair_terms}: a data frame with a row for each sample, in the object's order, and a factor or
a number for each term, under a name that a formula accepts. It has no column if nothing was added.

\code{repair_design}: \code{x} with the terms. Your own terms, their reference levels and the last
coefficient stay as they are; only without an intercept do the new terms come last. A
\code{DESeqDataSet} also gets their columns, and loses the samples that were excluded or whose batch
is unknown.

\code{open_report}: the report's path, invisibly.
}
\examples{
set.seed(1)
samples <- data.frame(condition = rep(c("control", "treated"), 10))
drifting <- matrix(rnorm(500 * 20), 500) + rnorm(500, 10, 2) + outer(rnorm(500), 1:20 / 10)
result <- iidcheck(drifting, samples, group = "condition", simulations = 0)

terms <- repair_terms(result)
samples[names(terms)] <- terms
head(model.matrix(repair_design(~condition, result), samples))

if (interactive()) open_report(result)
}
