# The pins are in requirements.txt, which `make` reads too.
name: incentive-bandits
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
