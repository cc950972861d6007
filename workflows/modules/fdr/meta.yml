name: iidcheck_fdr
description: Tests sample pairs under the paper's two nulls
keywords: [expression, independence, fdr]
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
        description: Options of `iidcheck fdr`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - fdr:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.fdr.h5":
          type: file
          description: The paper's pair tests
          pattern: "*.fdr.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
