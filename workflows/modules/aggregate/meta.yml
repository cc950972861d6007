name: iidcheck_aggregate
description: Sums the cells of each sample and type, in one reading
keywords: [expression, independence, single cells, pseudobulk]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - matrix:
        type: file
        description: Genes by cells
    - sheet:
        type: file
        description: The sample sheet, or `[]`
    - contrasts:
        type: file
        description: A contrasts file of nf-core/differentialabundance, or `[]`
    - options:
        type: list
        description: Options of `iidcheck aggregate`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - sums:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.sums.h5":
          type: file
          description: The sums with their sheet, which the other modules take as their matrix
          pattern: "*.sums.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
