name: iidcheck_svd
description: Decomposes each scope's column covariance
keywords: [expression, independence, eigenvalues]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - standardized:
        type: file
        description: The standardized scopes, from standardize
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck svd`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - spectrum:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.spectrum.h5":
          type: file
          description: The spectrum of each scope, from svd
          pattern: "*.spectrum.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
