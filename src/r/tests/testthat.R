library(testthat)
library(iidcheck)

test_check("iidcheck")
