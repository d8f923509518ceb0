# Simulated data: no laboratory measured these numbers.
notebook: verification
title: Yearly verification of benzophenone by HPLC (simulated data)
matrix: 3 % acetic acid
unit: mg/kg
plan: Four replicates at the limit on each of two days, each day with its own calibration.

# What is not given here is printed as a line to fill in.
report:
  method: Direct injection of the simulant; HPLC with diode-array detection
  # laboratory:
  # number:
  # analyst:
  # approver:
  finished: 2025-03-14        # the next verification is due a year later

weighting: none               # as in the validation
calibration_model: linear

claims:
  Benzophenone:
    rsd_r: 3 %
    rsd_wr: 4 %
    recovery: {low: 90 %, high: 110 %}    # the guideline's table 8 if left out
    loq: 0.12 mg/kg
# Or take them from the report of the validation:
# claims_from: ../reports/validation

data:
  calibration: calibration.csv    # analyte, series, concentration, response
  samples: samples.csv            # analyte, series, level, and result or response; level 0 is a blank
