---
channels:
  - conda-forge
dependencies:
  - conda-forge::openjdk=17
