# Simulated data: no laboratory measured these numbers. Confirm that a limit is current before you use it.
# Only calibration, samples and ruggedness are needed; delete what you do not have.
notebook: full
title: Benzophenone and aniline by LC-MS/MS (simulated data)
matrix: 3 % acetic acid
unit: mg/kg
plan: Three days, each with two calibration curves, three blanks, and six replicates at each of three levels.

# What is not given here is printed as a line to fill in.
report:
  method: Direct injection of the simulant; LC with diode-array and tandem mass spectrometric detection
  # laboratory:
  # number:
  # analyst:
  # approver:

technique: chromatographic    # or spectrometric, gravimetric
detector: MS                  # or classical
instrument: LC-MS/MS          # sets the tolerances for the confirmation table
# Left out, these three are chosen from the data:
# weighting: none             # 1/x, 1/x^2, 1/y, 1/y^2
# calibration_model: linear   # through origin, quadratic
# lod_method: blank           # signal to noise, intercept, DIN 32645
outliers: retain              # or remove; the report shows both
recovery_correction: false

limits:
  Benzophenone: {type: SML, value: 0.6 mg/kg}
  Aniline: {type: not detectable, value: 0.01 mg/kg}
  # A group, and a fatty food with its reduction factor:
  # Phthalates: {type: SML(T), value: 9 mg/kg, analytes: [DINP, DIDP], reduction_factor: 3}

# An uncertainty is {u: …}, {U: …, k: 2}, {tolerance: …} or {observations: […]}.
fortification:
  standard solution: {U: 2 %, k: 2}

components:                   # for the budget component by component
  volumes:
    flask: {value: 10 mL, tolerance: 0.04 mL}
    pipette: {value: 100 µL, u: 0.4 µL, dof: 9}
  temperature_range: 4        # kelvin
  weighings:
    standard substance: {value: 25 mg, tolerance: 0.05 mg}
  purity: 99.5 %

factors:                      # of Youden's design; up to seven, A to G
  A: column temperature
  B: flow rate
  C: pH of the eluent
  D: injection volume
  E: age of the column

contact: {time: 10 d, temperature: 40 °C}

# For a characteristic without data, say why:
# not_examined:
#   ruggedness: studied during method development

data:
  calibration: calibration.csv
  samples: samples.csv            # a result, or a response to read off the series' curve; level 0 is a blank
  ruggedness: ruggedness.csv
  lod_samples: lod_samples.csv    # needed for a limit of "not detectable"
  loq_samples: loq_samples.csv    # without them the lowest level of samples verifies the LOQ
  interferents: interferents.csv
  confirmation: confirmation.csv
  reference: reference.csv
  proficiency: proficiency.csv
  comparison: comparison.csv
  migration: migration.csv
  results: results.csv
