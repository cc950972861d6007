\name{scaled_counts}
\alias{scaled_counts}
\title{Counts that allow for an object's lengths or offsets}
\description{
The counts that \code{\link{iidcheck}} analyses, where an object carries transcript lengths, offsets
or normalization factors for each gene. The report's lines of R start from them.
}
\usage{
scaled_counts(x)
}
\arguments{
\item{x}{A \code{DESeqDataSet}, a \code{SummarizedExperiment} with the assay \code{counts}, or a
\code{DGEList}.}
}
\details{
Each count is divided by its gene's factor in that sample, relative to the gene's mean factor. What
all genes of a sample share is its library size, and is not taken out.
}
\value{
A matrix with genes in rows. An object without such factors gives its counts as they are.
}
\examples{
if (requireNamespace("edgeR")) {
  y <- edgeR::DGEList(matrix(100, 3, 2))
  y$offset <- log(300 * rbind(c(1, 1), c(1, 2), c(2, 1)))
  scaled_counts(y)
}
}
