# Simulated data: twelve days of a detector that saturates, with an internal standard and three planted outliers.
notebook: pooled_calibration
title: Strontium in water by ICP-MS (simulated data)
matrix: water
unit: µg/L

# What is not given here is printed as a line to fill in.
report:
  method: ICP-MS with rhodium as internal standard; simulated
  # laboratory:
  # number:
  # analyst:
  # approver:

# With several analytes, each table has an analyte column. The internal_standard column may be left out.
data:
  calibration: calibration.csv    # series, concentration, response; the same levels each day, up into saturation
  blanks: blanks.csv              # series, response; without it the zero standards serve
  samples: samples.csv            # series, sample, and response or result; in the order of measurement

# upper_limit: 200 µg/L           # fixes the end of the straight range, in place of searching for it
# loq: {Sr: 0.5 µg/L}             # the manufacturer's; estimated from the blanks if not given

certified:
  Reference water:
    Sr: {value: 42.0 µg/L, U: 0.8 µg/L, k: 2}

# Your own limits, shown beside the paper's:
# criteria:
#   pooled.control: {low: 0.5, high: 2}
