name: iidcheck_calibrate
description: Calibrates the correlated-block null to the observed total correlation
keywords: [expression, independence, calibration]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - spectrum:
        type: file
        description: The spectrum of each scope, from svd
        pattern: "*.h5"
    - options:
        type: list
        description: Options of `iidcheck calibrate`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - calibration:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.calibration.h5":
          type: file
          description: The block null's gamma for each scope
          pattern: "*.calibration.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
