\name{plot.iidcheck}
\alias{plot.iidcheck}
\alias{plot.iidcheck_contrasts}
\title{Draw a result}
\description{
Draws the samples in their first two principal components, the variance that each column of the
sheet explains, and a volcano plot of the gene list. For several contrasts or parts, it draws the
length of each list.
}
\usage{
\method{plot}{iidcheck}(x, which = c("samples", "drivers", "volcano"), ...)
\method{plot}{iidcheck_contrasts}(x, ...)
}
\arguments{
\item{x}{What \code{\link{iidcheck}} returned.}
\item{which}{The pictures to draw. There is no volcano without a gene list.}
\item{...}{Not used.}
}
\value{\code{x}, invisibly.}
\seealso{\code{\link{open_report}}}
