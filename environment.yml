name: muhelpers
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - jupyterlab
  - ipykernel
  - matplotlib-base
  - nbconvert-core
  - numpy
  - pandas
  - papermill
  - pint
  - pydantic
  - scipy
  - uncertainties
  - pip
  - pip:
      - .
