name: iidcheck_pairs
description: Finds identical samples and prepares the rotation test of pairs
keywords: [expression, independence, duplicates]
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
        description: Options of `iidcheck pairs`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - pairs:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.pairs.h5":
          type: file
          description: Identical columns and the Gram matrix that rotations use
          pattern: "*.pairs.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
