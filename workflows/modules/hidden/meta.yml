name: iidcheck_hidden
description: Searches for batches that nobody recorded, and says who is in them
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
    - samples:
        type: file
        description: The named samples, from samples
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck hidden`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - hidden:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.hidden.h5":
          type: file
          description: The splits and their members
          pattern: "*.hidden.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
