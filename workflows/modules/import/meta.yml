name: iidcheck_import
description: Reads an expression matrix and its sample sheet
keywords: [expression, independence, import]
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
    - options:
        type: list
        description: Options of `iidcheck import`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - study:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.study.h5":
          type: file
          description: The study
          pattern: "*.study.h5"
  - summary:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - import.txt:
          type: file
          description: What the step prints, starting with the numbers of genes and samples
          pattern: "import.txt"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
  - status:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - status.json:
          type: file
          description: How the step ended, with the numbers of genes and samples
          pattern: "status.json"
