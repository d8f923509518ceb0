# A simulated comparison: no figure here was measured. Two outliers are planted for OCDD: one result of L3 in the
# sludge, and all results of L7 in the compost. L8 does not detect 2,3,7,8-TCDF in the soil.
notebook: interlaboratory
title: Two congeners in three materials (simulated)
unit: ng/kg dry matter

# What is not given here is printed as a line to fill in.
report:
  method: Isotope dilution HRGC-HRMS
  # laboratory:
  # number:
  # analyst:
  # approver:

data:
  results: results.csv      # analyte, material, laboratory, result; a row may summarise replicates with sd and n
  # targets: targets.csv    # analyte, material, sigma_pt: the organiser's standard deviation for z scores

outliers: retain            # or remove; the report shows what the other would give
sigma_pt: robust            # or horwitz, where no target is given

# A limit of your own on HorRat can fail the study; the usual 2 only warns.
# criteria:
#   interlaboratory.horrat: 1.5
