"""An uncertainty for a matrix with no validation, from a few analyses and a related method (EURL 2017, 9.5)."""

from muhelpers.uncertainty.ad_hoc.adoption import uncertainty
from muhelpers.uncertainty.ad_hoc.experiment import Bias, bias, precision
from muhelpers.uncertainty.fortification import fortification

__all__ = ["Bias", "bias", "fortification", "precision", "uncertainty"]
