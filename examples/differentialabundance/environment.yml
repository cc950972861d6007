---
channels:
  - conda-forge
  - bioconda
dependencies:
  - bioconda::bioconductor-edger
  - bioconda::bioconductor-limma
  - conda-forge::r-jsonlite
