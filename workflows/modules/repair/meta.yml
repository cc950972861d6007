name: iidcheck_repair
description: Adds what was found to the model, tests each gene again, and tests whether dependence remains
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
    - samples:
        type: file
        description: The file of samples; or a list of that and the file of hidden, which saves searching again
        pattern: "*.h5"
    - spectrum:
        type: file
        description: The spectrum, from svd
        pattern: "*.h5"
    - permtest:
        type: file
        description: The tests, from permtest
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck repair`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - repair:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.repair.h5":
          type: file
          description: The added terms, the gene lists and the recheck
          pattern: "*.repair.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
