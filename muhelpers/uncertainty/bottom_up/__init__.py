"""The bottom-up budget of any measurement equation (JCGM 100 and 101; EURL 2017, chapter 7)."""

from muhelpers.uncertainty.bottom_up.assumption import assumptions
from muhelpers.uncertainty.bottom_up.combination import budgets, equation_budgets
from muhelpers.uncertainty.bottom_up.input_estimates import estimates
from muhelpers.uncertainty.bottom_up.line import calibration
from muhelpers.uncertainty.bottom_up.measurement_model import models
from muhelpers.uncertainty.bottom_up.simulation import monte_carlo

__all__ = ["assumptions", "budgets", "calibration", "equation_budgets", "estimates", "models", "monte_carlo"]
