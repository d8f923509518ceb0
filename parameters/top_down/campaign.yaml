# Tables B.1-1, C.1.2-1 to C.1.2-3 and C.2.1-1 of the EURL's guidance on measurement uncertainty (Eppe et al., 2017).
# They have no dates. simulated.yaml, beside this file, shows the moving window and the control charts.
notebook: top_down
title: Dioxins and DL-PCBs in food
matrix: fat-containing food
unit: pg/g fat
tef: WHO2005

# What is not given here is printed as a line to fill in.
report:
  method: Isotope dilution GC-HRMS; the data of annexes B and C in the EURL's guidance of 2017
  # laboratory:
  # number:
  # analyst:
  # approver:

# Every table may also have date, group (of annex A) and exclude (with the reason).
data:
  qc: qc.csv                      # analyte, material, result; with sd and n, a row is a summary
  reference: reference.csv        # analyte, material, result, certified, U, k
  proficiency: proficiency.csv    # analyte, material, result, assigned, u_assigned, sigma_p; U and k for zeta
  # duplicates: duplicates.csv    # analyte, sample, result; two rows for each sample
  # fortified: fortified.csv      # analyte, material, level, result; level 0 is the unfortified material

# With a fortified table:
# fortification:
#   standard solution: {U: 1.2 %, k: 2}
#   pipette: {tolerance: 1.0 %}

# matrix_group: 1.1                         # leaves out the control samples of other groups
# compare_with: ../reports/first-budget     # a semi_empirical report

# The law's limits apply to TEQs and the sum of the NDL-PCBs. For other analytes, or to be stricter:
# criteria:
#   precision.limit: 10 %
#   bias.trueness: 15 %
