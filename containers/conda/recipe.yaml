# From the repository's root: rattler-build build --recipe containers/conda --channel conda-forge
context:
  version: "0.1.0"

package:
  name: iidcheck
  version: ${{ version }}

# For Bioconda, give the url and sha256 of a release's source here, and a homepage under about.
source:
  path: ../..

build:
  number: 0
  noarch: generic
  script: build.sh

requirements:
  build:
    - maven >=3.6.3
    - openjdk 17.*
  run:
    - __unix
    - openjdk >=17
  run_exports:
    - ${{ pin_subpackage("iidcheck", upper_bound="x.x") }}

tests:
  - script:
      - iidcheck --version | grep -Fx "iidcheck ${{ version }}"
      - iidcheck-svd --help
      - test -f "$CONDA_PREFIX/share/iidcheck/workflows/main.nf"
      - example=$CONDA_PREFIX/share/iidcheck/test-profiles/bladder
      - iidcheck run --matrix "$example/bladder.tsv.gz" --input "$example/bladder.samples.csv" --group group --contrast Normal,Cancer
      - test -s results/gene_list.tsv

about:
  summary: Tests whether the samples of an expression matrix are independent
  description: |
    Finds drift, batches, confounding, copies, outliers and swapped labels among the samples of an
    omics study, and hands back a gene list that allows for them. The Nextflow workflow is
    share/iidcheck/workflows/main.nf.
  license: MIT
  # The others are those of the libraries in the jar, and of the example study.
  license_file:
    - LICENSE
    - src/r/inst/COPYRIGHTS
    - test-profiles/bladder/README.md

extra:
  identifiers:
    - doi:10.1214/09-AOAS236
