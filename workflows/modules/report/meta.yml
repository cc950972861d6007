name: iidcheck_report
description: Gathers the steps and shards into the results and the verdict
keywords: [expression, independence, report]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - parts:
        type: file
        description: The outputs of svd, pairs, permtest, fdr, genes, calibrate and simulate-null
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck report`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - results:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*/results.json":
          type: file
          description: The results and the verdict
          pattern: "*/results.json"
  - hdf5:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*/results.h5":
          type: file
          description: The results as HDF5
          pattern: "*/results.h5"
  - tables:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*/*.tsv":
          type: file
          description: Samples, pairs, covariates and, where they apply, genes, the gene list and the corrected values
          pattern: "*/*.tsv"
  - report:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*/report.html":
          type: file
          description: The report, if the step writes one
          pattern: "*/report.html"
  - multiqc:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*/iidcheck_mqc.json":
          type: file
          description: Custom content for MultiQC, if the step writes it
          pattern: "*/iidcheck_mqc.json"
  - summary:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - summary.txt:
          type: file
          description: A few plain lines of summary
          pattern: "summary.txt"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
