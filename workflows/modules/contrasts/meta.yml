name: iidcheck_contrasts
description: Lists each analysis of a contrasts file and of --split, with its options
keywords: [expression, independence, contrasts]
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
        description: Genes by samples
    - sheet:
        type: file
        description: The sample sheet, or `[]`
    - contrasts:
        type: file
        description: A contrasts file of nf-core/differentialabundance, or `[]`
    - options:
        type: list
        description: Options of `iidcheck contrasts`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - plan:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.plan.json":
          type: file
          description: Each contrast's id, design and options, and the contrasts that were refused
          pattern: "*.plan.json"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
