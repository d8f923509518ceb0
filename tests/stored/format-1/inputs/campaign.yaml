# The milk of annex H in the EURL's guidance on measurement uncertainty (Eppe et al., 2017).
notebook: semi_empirical
title: Dioxins in milk by HRGC-HRMS
matrix: milk
unit: pg/g fat

# What is not given here is printed as a line to fill in.
report:
  method: Isotope dilution HRGC-HRMS; the data of annex H in the EURL's guidance of 2017
  # laboratory:
  # number:
  # analyst:
  # approver:

data:
  samples: samples.csv    # analyte, level, result; level 0 is the unfortified matrix
  # rrf: rrf.csv          # analyte, rrf; in place of rrf_rsd and points below

# An uncertainty is {u: …}, {U: …, k: 2}, {tolerance: …, distribution: triangular} or {observations: […]}.
fortification:
  standard solution: {U: 5 %, k: 2}
  pipette repeatability: {u: 0.5 %}
  pipette bias: {tolerance: 1.0 %}

calibration:
  rrf_rsd: 9.05 %
  points: 5
  drift: 15 %             # accepted at the daily check; leave out if every batch is calibrated

volumes:
  flask: {value: 10 mL, tolerance: 0.04 mL}
  dilution pipette: {value: 250 µL, tolerance: 2 µL}
  spiking pipette: {value: 40 µL, tolerance: 0.8 µL}

standards:
  labelled solution: {U: 5 %, k: 2}
# spikes_and_calibrates: labelled solution    # it then cancels

weighings:
  sample: {value: 5 g, tolerance: 0.30 mg}

# Your own limits, shown beside the guidance's:
# criteria:
#   calibration.rrf_rsd: 15 %
