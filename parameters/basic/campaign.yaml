# Simulated data: no laboratory measured these numbers. Confirm that a limit is current before you use it.
notebook: basic
title: Benzophenone by HPLC (simulated data)
matrix: 3 % acetic acid
unit: mg/kg
plan: Five replicates at the limit on the first day and three on each of two more, each day with its own calibration.

# What is not given here is printed as a line to fill in.
report:
  method: Direct injection of the simulant; HPLC with diode-array detection
  # laboratory:
  # number:
  # analyst:
  # approver:

technique: chromatographic    # or spectrometric, gravimetric
analysis: organic             # inorganic needs three calibration levels, not five
weighting: none               # as the guideline suggests for chromatography
calibration_model: linear

limits:
  Benzophenone: {type: SML, value: 0.6 mg/kg}

data:
  calibration: calibration.csv    # analyte, series, concentration, response; internal_standard if there is one
  samples: samples.csv            # responses, read off their own day's curve; or a result column; level 0 is a blank
  # results: results.csv          # sample, analyte, result: test results to judge against the limit
