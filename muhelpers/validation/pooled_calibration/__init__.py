"""Method validation from all calibrations pooled, with no outlier removed (Andersen and Alfaloje)."""

from muhelpers.validation.pooled_calibration.control import certified_values, statistical_control
from muhelpers.validation.pooled_calibration.conventional_loq import against_loq
from muhelpers.validation.pooled_calibration.linear_range import straight_ranges
from muhelpers.validation.pooled_calibration.merit import figures_of_merit, sd_models
from muhelpers.validation.pooled_calibration.pooling import pools, response_curves
from muhelpers.validation.pooled_calibration.stability import repetitions, slope_against_result
from muhelpers.validation.pooled_calibration.unknowns import samples
from muhelpers.validation.pooled_calibration.variants import internal_standard, outlier_rejection

__all__ = [
    "against_loq",
    "certified_values",
    "figures_of_merit",
    "internal_standard",
    "outlier_rejection",
    "pools",
    "repetitions",
    "response_curves",
    "samples",
    "sd_models",
    "slope_against_result",
    "statistical_control",
    "straight_ranges",
]
