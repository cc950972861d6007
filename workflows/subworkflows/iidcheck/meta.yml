name: iidcheck
description: Tests whether the samples of each expression matrix are independent
keywords: [expression, independence, batch, quality control]
components:
  - iidcheck/aggregate
  - iidcheck/contrasts
  - iidcheck/import
  - iidcheck/standardize
  - iidcheck/svd
  - iidcheck/pairs
  - iidcheck/samples
  - iidcheck/hidden
  - iidcheck/permtest
  - iidcheck/calibrate
  - iidcheck/simulate_null
  - iidcheck/fdr
  - iidcheck/genes
  - iidcheck/repair
  - iidcheck/report
input:
  - ch_input:
      description: "[ val(meta), path(matrix), path(sheet) or [] ]. meta.id is unique, or else meta.paramset_name tells studies apart; meta.iidcheck overrides options."
  - options:
      type: map
      description: "The options of all studies, as in [group: 'condition', seed: 7]"
  - jar:
      type: file
      description: The iidcheck jar, or [] to build it from this checkout
output:
  - results:
      description: "[ val(meta), path(results.json) ]"
  - verdict:
      description: "[ val(meta), val(call) ], the call being dependent, review, no_evidence or too_few_samples"
  - summary:
      description: "[ val(meta), path(summary.txt) ]"
  - hdf5:
      description: "[ val(meta), path(results.h5) ]"
  - tables:
      description: "[ val(meta), [ path(tsv) ] ]"
  - report:
      description: "[ val(meta), path(report.html) ]"
  - multiqc:
      description: "[ val(meta), path(iidcheck_mqc.json) ]"
  - versions:
      description: path(versions.yml), one for each process
  - action:
      description: "[ val(meta), val(action) ], the action being redesign, inspect, adjust or proceed"
  - covariates:
      description: "[ val(meta), path(covariates.tsv) ], the terms to add to the model"
  - gene_list:
      description: "[ val(meta), path(gene_list.tsv) ], where there is a list"
  - samples:
      description: "[ val(meta), path(samples.tsv) ], with each sample's cluster and fold"
  - corrected:
      description: "[ val(meta), path(corrected.tsv) ], with the option corrected"
