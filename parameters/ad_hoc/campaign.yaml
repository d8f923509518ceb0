# The analyses are simulated. The related method is that of tables B.1-1 and C.1.2-4 in the EURL's guidance on
# measurement uncertainty (Eppe et al., 2017).
notebook: ad_hoc
title: Dioxins and DL-PCBs in insect meal (simulated)
matrix: insect meal
unit: pg/g fat

# What is not given here is printed as a line to fill in.
report:
  method: The method for fat-containing food, with an added acid digestion
  # laboratory:
  # number:
  # analyst:
  # approver:

data:
  samples: samples.csv    # analyte, level, result: six rows at level 0, and two at the amount added
  related: related.csv    # analyte, u_rw, u_bias; without it, only the target uncertainty can be claimed
# related_report: ../reports/uncertainty    # in place of that table: a top_down or semi_empirical report

fortification:
  standard solution: {U: 5 %, k: 2}
  pipette: {tolerance: 1.0 %}

# The law's limits apply to TEQs and the sum of the NDL-PCBs. For other analytes, give both to have a target:
# criteria:
#   precision.limit: 15 %
#   bias.trueness: 20 %
