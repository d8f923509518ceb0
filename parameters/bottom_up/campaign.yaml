# A PCB in NIST SRM 1649a by GC-MS: the inputs of tables 3 to 5 in the paper on the measurement equation and
# uncertainty budget for PCBs in ambient air. The two dilution chains at the end are invented.
#
# A single budget needs no scenarios: write `model` and `inputs` at the top, and delete the rest.
notebook: bottom_up
title: PCB in urban dust by GC-MS, with an invented dilution chain
matrix: urban dust
measurand: x_srm
unit: ng/g

# What is not given here is printed as a line to fill in.
report:
  method: Soxhlet extraction and GC-MS; the published budget for PCBs in NIST SRM 1649a
  deviations: >-
    The paper prints 24.475, 25.108 and 26.853 ng/g from inputs with more digits than it shows. For an ideal GC-MS it
    prints U = 2.5, 8.2 and 7.6 %, which do not follow from its inputs.
  # laboratory:
  # number:
  # analyst:
  # approver:

coverage_factor: 2          # or student, for t at the effective degrees of freedom
target_uncertainty: 50 %    # what the paper quotes for PAHs in air
# draws: 1000000
# seed: 1

# An uncertainty is {u: …}, {U: …, k: 2}, {tolerance: …, distribution: triangular} or {observations: […]}.
# A value alone is exact. Units convert by themselves: write no factor of 1000 for them.
inputs:                     # shared by all scenarios
  A_pcb: {value: 0.0213, u: 10 %}
  A_int_ext: {value: 0.298, u: 2.5 %}
  A_int_cal: {value: 0.489, u: 2.5 %}
  m_srm: {value: 397.1 mg, u: 0.5 mg}

# correlations:
#   - [A_int_ext, A_int_cal, 0.3]

# In place of a stated slope, a table of standards gives `slope` and `intercept` with their covariance:
# data: {calibration: calibration.csv}    # concentration, u_concentration, response, u_response
# calibration: {through_origin: true, concentration_unit: ng/g}

scenarios:
  Gravimetric:
    model:                  # in any order; + - * / ^, sqrt, exp, ln, log10, abs, sin …
      x_srm: x_ext * m_ext * delta / (eta * m_srm)
      x_ext: A_pcb / slope
      eta: A_int_ext * x_int_cal * delta / (A_int_cal * x_int_ext)
      delta: rho_cal / rho_ext
    inputs:
      slope: {value: 0.00258 g/ng, u: 0.000074 g/ng}
      m_ext: {value: 1.0322 g, u: 0.0005 g}
      x_int_cal: {value: 58.90 ng/g, u: 0.45 ng/g}
      x_int_ext: {value: 41.03 ng/g, u: 0.27 ng/g}
      rho_cal: {value: 0.65936 g/mL, u: 0.00137 g/mL}
      rho_ext: {value: 0.85 g/mL, u: 0.07 g/mL}

  Volumetric:
    model:
      x_srm: c_ext * v_ext / (eta * m_srm)
      c_ext: A_pcb / slope
      eta: A_int_ext * c_int_cal / (A_int_cal * c_int_ext)
    inputs:
      slope: {value: 0.00378 mL/ng, u: 0.00012 mL/ng}
      v_ext: {value: 1.244 mL, u: 0.006 mL}
      c_int_cal: {value: 38.32 ng/mL, u: 1.24 ng/mL}
      c_int_ext: {value: 33.21 ng/mL, u: 0.54 ng/mL}

  Mixed:                    # prepared by weighing, calculated in concentrations
    based_on: Volumetric
    inputs:
      c_int_cal: {value: 36.79 ng/mL, u: 0.83 ng/mL}
      c_int_ext: {value: 34.10 ng/mL, u: 0.28 ng/mL}

  # What is left if the GC-MS had no scatter. The checks of a what-if warn, and never fail the report.
  Gravimetric, ideal GC-MS: {based_on: Gravimetric, exact: [A_pcb, A_int_ext, A_int_cal], what_if: true}
  Volumetric, ideal GC-MS: {based_on: Volumetric, exact: [A_pcb, A_int_ext, A_int_cal], what_if: true}
  Mixed, ideal GC-MS: {based_on: Mixed, exact: [A_pcb, A_int_ext, A_int_cal], what_if: true}

  # The efficiency is only checked against its range. The density ratio then no longer cancels.
  Efficiency taken as 1:
    based_on: Gravimetric
    assumed: {eta: {value: 1, low: 0.5, high: 1.2}}
    what_if: true

  # Invented: a stock of 2 µg/mL in hexane, diluted about 1 + 9 and then 1 + 19.
  Dilution by weighing:
    measurand: c_std
    unit: ng/mL
    model:
      c_std: c_mid * m_3 / m_4
      c_mid: c_stock * m_1 / m_2
    inputs:
      c_stock: {value: 2.000 µg/mL, U: 1 %, k: 2}
      m_1: {value: 0.6594 g, u: 0.5 mg}
      m_2: {value: 6.5936 g, u: 0.5 mg}
      m_3: {value: 0.3297 g, u: 0.5 mg}
      m_4: {value: 6.5936 g, u: 0.5 mg}

  Dilution by volume:
    based_on: Dilution by weighing
    model:
      c_std: c_mid * V_3 / V_4
      c_mid: c_stock * V_1 / V_2
    inputs:
      V_1: {value: 1.000 mL, tolerance: 0.008 mL, distribution: triangular}
      V_2: {value: 10.00 mL, tolerance: 0.04 mL, distribution: triangular}
      V_3: {value: 500 µL, u: 5 µL}
      V_4: {value: 10.00 mL, tolerance: 0.04 mL, distribution: triangular}

# worked_examples: [Gravimetric, Volumetric]    # whose numbers go into the formulas; the first if not given

descriptions:
  x_srm: PCB in the reference material
  x_ext: PCB in the extract
  c_ext: PCB in the extract
  eta: Extraction efficiency
  delta: Density ratio of standard and extract
  A_pcb: Peak of the PCB in the extract
  A_int_ext: Peak of the internal standard (IS) in the extract
  A_int_cal: Peak of the IS in the standard
  m_srm: Mass extracted
  slope: Slope of the calibration
  m_ext: Mass of the extract
  v_ext: Volume of the extract
  x_int_cal: IS in the standard
  c_int_cal: IS in the standard
  x_int_ext: IS in the extract at full recovery
  c_int_ext: IS in the extract at full recovery
  rho_cal: Density of the standard
  rho_ext: Density of the extract
  c_std: The diluted standard (invented)
  c_mid: The first dilution (invented)
  c_stock: The certified stock
  m_1: Stock taken
  m_2: First dilution
  m_3: First dilution taken
  m_4: Second dilution
  V_1: Pipette
  V_2: First flask
  V_3: Syringe
  V_4: Second flask
