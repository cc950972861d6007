set.seed(3)
# Not in alphabetical order, so that a sorted result would show.
ids <- paste0("s", sample(12))
samples <- data.frame(
  condition = rep(c("control", "treated"), each = 6),
  lane = rep(c("1", "2"), 6),
  row.names = ids
)
logged <- matrix(rnorm(300 * 12, sd = 0.4), 300, dimnames = list(paste0("g", 1:300), ids)) +
  rnorm(300, 9, 1.5) + outer(rnorm(300, sd = 0.7), samples$lane == "2")
counts <- logged
counts[] <- rpois(length(logged), 2^logged)
storage.mode(counts) <- "integer"

check <- function(x, ...) {
  iidcheck(x, ..., group = "condition", batch = "lane", simulations = 2, permutations = 999)
}

# The command line's results.json for the same study, from text files that lose no digit.
from_command_line <- function(values) {
  folder <- tempfile()
  dir.create(folder)
  files <- file.path(folder, c("x.tsv", "s.csv"))
  cells <- array(sprintf("%.17g", values), dim(values), dimnames(values))
  write.table(cells, files[1], sep = "\t", quote = FALSE, col.names = NA)
  write.csv(cbind(sample = ids, samples), files[2], row.names = FALSE)
  processx::run(find_java(), c(
    "-jar", jar_file("iidcheck.jar"), "run", "--matrix", files[1], "--input", files[2],
    "--group=condition", "--batch=lane", "--simulations=2", "--permutations=999", "--outdir", folder
  ))
  readLines(file.path(folder, "results.json"))
}

json_of <- function(result) {
  readLines(file.path(dirname(result$report), "results.json"))
}

with_variables <- function(values, code) {
  before <- Sys.getenv(names(values), unset = NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(values))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(values))
  code
}
