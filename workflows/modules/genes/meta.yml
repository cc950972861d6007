name: iidcheck_genes
description: Tests each gene for the contrast, under the theoretical and the empirical null
keywords: [expression, independence, fdr]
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
        description: Options of `iidcheck genes`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - genes:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.genes.h5":
          type: file
          description: The gene-level tests; empty of them without a contrast
          pattern: "*.genes.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
