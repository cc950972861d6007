# Finds Java, and runs the jar.

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  program <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  java <- if (nzchar(home)) file.path(home, "bin", program) else unname(Sys.which(program))
  advice <- "iidcheck needs Java 17 or later: install it, or set JAVA_HOME to its folder."
  if (!file.exists(java)) {
    place <- if (nzchar(home)) paste0("at ", java, ", where JAVA_HOME points") else "on the PATH"
    fail(paste0("Java was not found ", place, ". ", advice), "iidcheck_no_java")
  }
  version <- java_version(java)
  if (!isTRUE(version >= 17)) {
    problem <- if (is.na(version)) "does not start" else paste("is Java", version)
    fail(paste0(java, " ", problem, ". ", advice), "iidcheck_no_java")
  }
  java
}

# Reading the release file spares starting a JVM.
java_version <- function(java) {
  release <- file.path(dirname(dirname(normalizePath(java))), "release")
  about <- if (file.exists(release)) readLines(release, warn = FALSE)
  if (!any(startsWith(as.character(about), "JAVA_VERSION="))) {
    about <- tryCatch(processx::run(java, "-version")$stderr, error = function(e) "")
  }
  about <- paste(about, collapse = "\n")
  as.integer(regmatches(about, regexec('(JAVA_VERSION=|version )"(1\\.)?([0-9]+)', about))[[1]][4])
}

jar_file <- function(name) {
  system.file("java", name, package = "iidcheck", mustWork = TRUE)
}

# As in bin/iidcheck.
java_flags <- function(scratch) {
  given <- unlist(strsplit(Sys.getenv(c("JAVA_OPTS", "IIDCHECK_JAVA_OPTS")), "\\s+"))
  own <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
  c(
    paste0("@", jar_file("jvm.options")),
    paste0("-Djava.io.tmpdir=", scratch),
    paste0("-Diidcheck.parent=", Sys.getpid()),
    if (!any(grepl("[+]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC", c(given, own)))) {
      "-XX:+UseSerialGC"
    },
    if (any(grepl("-Xmx1?[0-9]{2}[mM]", c(given, own)))) "-XX:MaxNewSize=4m",
    unname(given[nzchar(given)])
  )
}

# Returns the jar's status, with what it printed as `summary`.
run_jar <- function(words, scratch, quiet) {
  java <- find_java()
  flags <- c(class_archive(java, scratch), java_flags(scratch))
  status <- file.path(scratch, "status.json")
  printed <- file.path(scratch, "summary.txt")
  jvm <- processx::process$new(
    java, c(flags, "-jar", jar_file("iidcheck.jar"), words, paste0("--status=", status)),
    stdout = printed, stderr = "|", encoding = "UTF-8",
    env = c("current", LC_ALL = "C.UTF-8")
  )
  on.exit(stop_jvm(jvm))
  said <- relay(jvm, quiet)
  summary <- readLines(printed, encoding = "UTF-8")
  ended <- if (file.exists(status)) read_json(status) else without_status(jvm, c(summary, said))
  if (ended$outcome == "bug") {
    ended$message <- paste(unique(c(said, ended$message)), collapse = "\n")
  }
  if (!is.null(ended$message)) ended$message <- in_r_words(ended$message)
  files <- names_a_file(summary)
  summary[!files] <- as_fields(in_r_words(summary[!files]))
  c(ended, list(summary = summary, wrote = any(files)))
}

names_a_file <- function(lines) {
  grepl("^(Report|Summary): ", lines)
}

# Passes on progress and warnings as they come. Returns the other lines, which tell of a failure.
relay <- function(jvm, quiet) {
  kept <- character()
  while (jvm$is_incomplete_error()) {
    jvm$poll_io(200)
    for (line in jvm$read_error_lines()) {
      if (length(kept) > 0 || grepl("^(iidcheck: |Error|Exception|java\\.)", line)) {
        kept <- c(kept, sub("^iidcheck: ", "", line))
      } else if (!quiet) {
        pass_on(in_r_words(line))
      }
    }
  }
  jvm$wait()
  kept
}

pass_on <- function(line) {
  if (startsWith(line, "Warning: ")) {
    warning(warningCondition(sub("^Warning: ", "", line), class = "iidcheck_warning"))
  } else {
    message(line)
  }
}

without_status <- function(jvm, said) {
  code <- jvm$get_exit_status()
  ending <- if (code != 2) sprintf("Java ended with status %d. It may have lacked memory.", code)
  list(
    outcome = if (code == 2) "bad_input" else "stopped_early",
    message = paste(c(ending, said), collapse = "\n")
  )
}

# Asking first lets the JVM remove its temporary files.
stop_jvm <- function(jvm) {
  if (jvm$is_alive()) {
    jvm$interrupt()
    jvm$wait(2000)
    jvm$kill()
  }
}
