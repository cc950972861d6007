# Java starts faster with an archive of the classes that a rehearsal loads. One is made for each jar
# and Java, on first use. Java does without it, so this is tried once and may fail.

class_archive <- function(java, scratch) {
  files <- normalizePath(c(java, jar_file("iidcheck.jar")))
  key <- file.path(scratch, "key")
  writeLines(c(files, format(as.double(file.mtime(files)), digits = 15)), key)
  folder <- Sys.getenv("IIDCHECK_CACHE", tools::R_user_dir("iidcheck", "cache"))
  archive <- file.path(folder, paste0("classes-", tools::md5sum(key), ".jsa"))
  if (!file.exists(archive)) {
    try(suppressWarnings(record_classes(java, archive, scratch)), silent = TRUE)
  }
  if (isTRUE(file.size(archive) > 0)) paste0("-XX:SharedArchiveFile=", archive)
}

record_classes <- function(java, archive, scratch) {
  folder <- dirname(archive)
  dir.create(folder, recursive = TRUE)
  earlier <- list.files(folder, "^classes-[0-9a-f]{32}[.]jsa$", full.names = TRUE)
  unlink(utils::tail(earlier[order(file.mtime(earlier), decreasing = TRUE)], -2))
  # The empty file says that it was tried.
  stopifnot(file.create(archive))
  partial <- tempfile("partial-", folder)
  stage <- tempfile("rehearsal-", scratch)
  dir.create(stage)
  on.exit(unlink(partial))
  processx::run(java, c(
    paste0("@", jar_file("jvm.options")), paste0("-XX:ArchiveClassesAtExit=", partial),
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "-cp", jar_file("iidcheck.jar"), "org.iidcheck.internal.cli.Rehearsal", stage
  ))
  file.rename(partial, archive)
}
