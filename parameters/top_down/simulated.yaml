# Simulated data: four years of control samples and proficiency tests, with a new instrument on the way.
notebook: top_down
title: Dioxins in food over four years (simulated)
unit: pg/g fat

data:
  qc: simulated_qc.csv
  proficiency: simulated_proficiency.csv

window: {qc: 20, bias: 6, years: 3}    # the defaults; each may be "all"
changes:
  - {date: 2023-06-01, what: New mass spectrometer}
review_months: 12
