test_that("every option of the command is an argument", {
  help <- processx::run(find_java(), c("-jar", jar_file("iidcheck.jar"), "run", "--help"))$stdout
  flags <- regmatches(help, gregexpr("(?m)(?<=^  --)[a-z-]+", help, perl = TRUE))[[1]]
  own <- c("matrix", "input", "status", "help")
  expect_setequal(option_names(), chartr("-", "_", setdiff(flags, own)))
})

test_that("bad input is an error with iidcheck's message", {
  expect_error(
    iidcheck(logged, samples, group = "condtion"),
    "^logged has no column 'condtion' for 'group'. Did you mean 'condition'",
    class = "iidcheck_bad_input"
  )
  expect_error(iidcheck(logged, fdr = 2), "'fdr' must be a number between 0 and 1")
  expect_error(iidcheck(logged, transpose = "yes"), "'transpose' must be TRUE or FALSE")
  expect_error(iidcheck(logged, gruop = "x"), "no argument 'gruop'. Did you mean 'group'")
  expect_error(iidcheck(list(1)), "'x' is of class 'list'")
  expect_error(iidcheck(data.frame(id = "a", s = 1)), "matrix of numbers")
})

test_that("a gate is an error that holds the result", {
  error <- expect_error(check(logged, samples, fail_on = "adjust"), class = "iidcheck_stopped")
  expect_identical(error$result$verdict$action, "adjust")
})

test_that("the jar's warnings are R's, and its other lines are messages", {
  three <- data.frame(kind = rep(c("a", "b", "c"), 4), row.names = ids)
  lines <- capture_messages(expect_warning(
    result <- iidcheck(logged, three, group = "kind", simulations = 0, timings = TRUE),
    "There is no gene list"
  ))
  expect_match(lines[1], "^import ")
  expect_null(result$genes)
})

test_that("Java takes iidcheck's classes from the archive", {
  log <- tempfile()
  flags <- c(IIDCHECK_JAVA_OPTS = paste0("-Xlog:class+load:file=", log))
  with_variables(flags, iidcheck(logged, simulations = 0, permutations = 99))
  expect_match(grep("cli.Main ", readLines(log), value = TRUE), "shared objects file")
})

test_that("a site's own garbage collector takes the place of ours", {
  site <- c(JDK_JAVA_OPTIONS = "-XX:+UseG1GC", "_JAVA_OPTIONS" = "-XX:+UseG1GC")
  result <- with_variables(site, iidcheck(logged, simulations = 0, permutations = 99, quiet = TRUE))
  expect_identical(result$study$samples, 12L)
})

test_that("the JVM ends with the process that R names", {
  skip_on_os("windows")
  parent <- processx::process$new("sleep", "3")
  file <- tempfile(fileext = ".csv")
  write.csv(matrix(rnorm(2e5), ncol = 40), file)
  ended <- processx::run(find_java(), error_on_status = FALSE, timeout = 60, c(
    paste0("-Diidcheck.parent=", parent$get_pid()), "-jar", jar_file("iidcheck.jar"), "run",
    "--matrix", file, "--simulations=1000000", "--outdir", tempfile()
  ))
  expect_identical(ended$status, 1L)
})

test_that("a missing Java is named", {
  nowhere <- tempfile()
  expect_error(with_variables(c(JAVA_HOME = nowhere), iidcheck(logged)), "where JAVA_HOME points")
  expect_error(
    with_variables(c(JAVA_HOME = "", PATH = nowhere), iidcheck(logged)),
    "Java was not found on the PATH. iidcheck needs Java 17"
  )
})

test_that("an interrupt stops the JVM", {
  skip_on_os("windows")
  code <- paste(
    "x <- matrix(rnorm(2e5), ncol = 40)",
    "run <- function() iidcheck::iidcheck(x, simulations = 1e6, timings = TRUE)",
    "tryCatch(run(), interrupt = function(e) message('interrupted'))",
    "Sys.sleep(120)",
    sep = "; "
  )
  session <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", code), stderr = "|")
  on.exit(session$kill_tree())
  await <- function(pattern) {
    while (session$is_incomplete_error() && !any(grepl(pattern, session$read_error_lines()))) {
      session$poll_io(1000)
    }
  }
  await("^import ")
  children <- ps::ps_children(session$as_ps_handle())
  jvm <- Filter(function(child) ps::ps_name(child) == "java", children)[[1]]

  session$interrupt()
  await("interrupted")
  expect_true(session$is_alive())
  expect_false(ps::ps_is_running(jvm))
})
