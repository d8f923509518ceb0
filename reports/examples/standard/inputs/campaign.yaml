# Simulated data: no laboratory measured these numbers. Confirm that a limit is current before you use it.
notebook: standard
title: Benzophenone and bisphenol A by HPLC (simulated data)
matrix: 3 % acetic acid
unit: mg/kg
plan: Three days, each with its own calibration; seven replicates at the limit on the first day, otherwise three.

# What is not given here is printed as a line to fill in.
report:
  method: Direct injection of the simulant; HPLC with diode-array and fluorescence detection
  # laboratory:
  # number:
  # analyst:
  # approver:

technique: chromatographic    # or spectrometric, gravimetric
analysis: organic             # inorganic needs three calibration levels, not five
detector: classical           # or MS
# Left out, these two are chosen from the data:
# weighting: none             # 1/x, 1/x^2, 1/y, 1/y^2
# calibration_model: linear   # through origin, quadratic
outliers: retain              # or remove; the report shows both
recovery_correction: false

limits:                       # SML, SML(T), not detectable, QM, QMA, OML and the other (T) forms
  Benzophenone: {type: SML, value: 0.6 mg/kg}
  Bisphenol A: {type: SML, value: 0.05 mg/kg}

# An uncertainty is {u: …}, {U: …, k: 2}, {tolerance: …} or {observations: […]}.
fortification:
  standard solution: {U: 2 %, k: 2}

data:
  calibration: calibration.csv    # analyte, series, concentration, response; internal_standard if there is one
  samples: samples.csv            # analyte, series, level, and result or response; level 0 is a blank
  results: results.csv            # test results to judge against the limits; optional
  # reference: reference.csv      # analyte, material, result, certified, U, k

# Your own limits, shown beside the guideline's:
# criteria:
#   trueness.recovery: {low: 70 %, high: 120 %}
