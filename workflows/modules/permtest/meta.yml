name: iidcheck_permtest
description: Runs the permutation tests of order and batch
keywords: [expression, independence, permutation]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - spectrum:
        type: file
        description: The spectrum of each scope, from svd
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck permtest`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - permtest:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.permtest.h5":
          type: file
          description: The permutation tests
          pattern: "*.permtest.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
