# Writes inst/doc/iidcheck.html, so that an install has the vignette without DESeq2 or knitr.
# Run it from src/r, with the package installed.
source <- "vignettes/iidcheck.Rmd"
title <- sub('title: "(.*)"', "\\1", grep("^title: ", readLines(source), value = TRUE))
page <- c(
  "<!doctype html>",
  '<html lang="en"><meta charset="utf-8">',
  paste0("<title>", title, "</title>"),
  "<style>body { font: 16px/1.5 sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }",
  "pre { background: #f4f5f7; padding: 1em; overflow: auto }",
  "td, th { text-align: left; padding-right: 1em }</style>",
  paste0("<h1>", title, "</h1>"),
  markdown::mark(knitr::knit(source, tempfile(fileext = ".md"), quiet = TRUE), NULL),
  "</html>"
)
writeLines(page, "inst/doc/iidcheck.html")
