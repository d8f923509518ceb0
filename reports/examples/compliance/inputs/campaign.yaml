# The first sample and the uncertainties are those of tables H.4-1 and H.4-2 in the EURL's guidance on
# measurement uncertainty (Eppe et al., 2017). The other samples, fat contents, blanks and s_rw are simulated.
notebook: compliance
title: Dioxins and DL-PCBs in milk (partly simulated)
matrix: milk
unit: pg/g fat            # of all results, with their basis: fat, wet weight, dry matter or 12 % moisture
tef: WHO2005              # or WHO1998, WHO2022, I-TEF

# What is not given here is printed as a line to fill in.
report:
  method: Isotope dilution HRGC-HRMS
  # laboratory:
  # number:
  # customer:
  # approver:

data:
  results: results.csv            # sample, replicate, analyte, result, loq, blank_loq
  uncertainty: uncertainty.csv    # analyte; u, or U and k; s_rw to judge duplicates
  samples: samples.csv            # optional: sample, entry, fat, dry_matter or moisture, duplicate_of
  blanks: blanks.csv              # optional: analyte, date, result

# In place of the first two tables, earlier reports:
# results_from: ../reports/batch-17          # isotope_dilution
# uncertainty_from: ../reports/uncertainty   # top_down, semi_empirical or ad_hoc

entry: 4.1.11             # raw milk and dairy products in Regulation (EU) 2023/915, annex I

# Your own limits win over the entry's. These action levels are examples.
limits:
  WHO-PCDD/F-TEQ: {type: AL, value: 1.75 pg/g fat}
  WHO-PCB-TEQ: {type: AL, value: 2.00 pg/g fat}
  # WHO-PCDD/F-PCB-TEQ: {type: ML, value: 4.0 pg/g fat}

decision_rule: EU         # or simple, guarded
worked_examples: farm A
