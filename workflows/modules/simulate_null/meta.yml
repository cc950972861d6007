name: iidcheck_simulate_null
description: Draws one shard of replicates of a null model
keywords: [expression, independence, simulation]
tools:
  - iidcheck:
      description: Tests whether the samples of an expression matrix are independent
      licence: [MIT]
input:
  - - meta:
        type: map
        description: "The study, as in `[id: 'bladder']`"
    - model:
        type: string
        description: "`eigenratio` or `rotation`"
    - source:
        type: file
        description: The output of svd for `eigenratio`, of pairs for `rotation`
        pattern: "*.h5"
    - calibration:
        type: file
        description: The output of calibrate for `eigenratio`, else `[]`
        pattern: "*.h5"
    - first:
        type: integer
        description: The first replicate, from 0
    - count:
        type: integer
        description: The number of replicates
    - options:
        type: list
        description: Options of `iidcheck simulate-null`, one unquoted word each
  - - jar:
        type: file
        description: The iidcheck jar
        pattern: "*.jar"
output:
  - shard:
      - meta:
          type: map
          description: "The study, as in `[id: 'bladder']`"
      - "*.shard.h5":
          type: file
          description: The replicates
          pattern: "*.shard.h5"
  - versions:
      - versions.yml:
          type: file
          description: The version of iidcheck
          pattern: "versions.yml"
