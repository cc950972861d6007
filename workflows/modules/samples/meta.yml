name: iidcheck_samples
description: Finds copies, technical replicates, outliers, mixtures and doubtful labels
keywords: [expression, independence, quality control]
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
        description: Options of `iidcheck samples`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - samples:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.samples.h5":
          type: file
          description: Each sample's scores, and those that are named
          pattern: "*.samples.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
