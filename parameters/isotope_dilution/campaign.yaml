# A simulated batch: no figure here was measured. Three faults are planted in 'sludge 2': the ion ratio of
# 1,2,3,7,8-PeCDF, the retention time of 2,3,7,8-TCDF, and the recovery of labelled 2,3,4,7,8-PeCDF.
notebook: isotope_dilution
title: PCDD/F and DL-PCB in sludge (simulated)
matrix: sewage sludge
unit: ng/kg dry matter    # masses are on this basis, unless the injections have a dry_matter or fat column
tef: WHO1998              # or WHO2005, WHO2022, I-TEF

# What is not given here is printed as a line to fill in.
report:
  method: Isotope dilution HRGC-HRMS
  # laboratory:
  # number:
  # deviations:
  # analyst:
  # approver:
# sampling:
# pretreatment:
# extraction:
# column:

data:
  injections: injections.csv    # in run order; type is calibration, check, blank, sample or reference
  peaks: peaks.csv              # area1 is the lighter ion, area2 the heavier; n.d. where there is no peak
  reference: reference.csv      # the reference sample's accepted values
  # blanks: blanks.csv          # analyte, amount (pg) of earlier blanks, for limits from blanks

# Added just before injection. A narrower group, such as HxCDD or NDL-PCB, may have its own.
recovery_standards:
  PCDD/F: 13C12-1,2,3,4-TCDF
  PCB: 13C12-PCB 209

# A sample above a limit is to be confirmed on a second column. This one is only an example.
limits:
  WHO-PCDD/F-TEQ: 100 ng/kg dry matter

# labels: {OCDF: 13C12-OCDD}          # for a native without its own label
# ions: {PeCDD: [M, M+2]}             # where they are not those of tables 2 and 3
# retention: relative                 # against the recovery standard, within 0.3 %
# recovery_ranges: food and feed      # 60 to 120 %
# loq: {signal_to_noise: 6, blank_factor: 5}
# usual_levels: {WHO-PCDD/F-TEQ: 15 ng/kg dry matter}

# Your own limits, shown beside the standard's:
# criteria:
#   identification.ion_ratio: 10 %
#   quantification.recovery: {low: 60 %, high: 120 %}
