library(testthat)
library(iidcheck)

Sys.setenv(IIDCHECK_CACHE = tempfile())
test_check("iidcheck")
