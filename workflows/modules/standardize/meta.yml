name: iidcheck_standardize
description: Standardizes the rows and columns of each scope
keywords: [expression, independence, standardization]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - study:
        type: file
        description: The study, from import
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck standardize`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - standardized:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.standardized.h5":
          type: file
          description: The standardized scopes, from standardize
          pattern: "*.standardized.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
