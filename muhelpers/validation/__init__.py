"""The steps of a method validation or verification (EUR 24105)."""

from muhelpers.uncertainty.fortification import fortification
from muhelpers.validation.accuracy.comparison import reference_method
from muhelpers.validation.accuracy.policies import outlier_policies
from muhelpers.validation.accuracy.predicted import horrat
from muhelpers.validation.accuracy.reference_values import proficiency_tests, reference_materials
from muhelpers.validation.accuracy.scatter import precision, precision_limits, series_effect
from muhelpers.validation.accuracy.screening import equal_variances, normality, outliers
from muhelpers.validation.accuracy.spiking import mean_recovery, recovery
from muhelpers.validation.budget.by_component import component_uncertainty, type_b
from muhelpers.validation.budget.contact import contact_conditions, migration
from muhelpers.validation.budget.validation_data import horwitz_uncertainty, uncertainty, uncertainty_from_precision
from muhelpers.validation.calibration.in_use import curves, residuals, slope_rsd
from muhelpers.validation.calibration.model_choice import linearity, quadratic_term
from muhelpers.validation.calibration.standards import lines, standards
from muhelpers.validation.calibration.weights import weighting
from muhelpers.validation.claimed import claims, loq_against_claim, next_verification, precision_against_claims
from muhelpers.validation.detection.detectable import lod, lod_verification
from muhelpers.validation.detection.quantifiable import loq, loq_verification
from muhelpers.validation.fortified import samples
from muhelpers.validation.plan.audit import design
from muhelpers.validation.plan.examined import plan
from muhelpers.validation.plan.legal_limits import calibration_range
from muhelpers.validation.specificity.identity import confirmation
from muhelpers.validation.specificity.interference import interferents, selectivity
from muhelpers.validation.use.decisions import interpretation
from muhelpers.validation.use.monitoring import control_limits
from muhelpers.validation.use.validated_range import loq_against_limit, working_range
from muhelpers.validation.youden import ruggedness

__all__ = [
    "calibration_range",
    "claims",
    "component_uncertainty",
    "confirmation",
    "contact_conditions",
    "control_limits",
    "curves",
    "design",
    "equal_variances",
    "fortification",
    "horrat",
    "horwitz_uncertainty",
    "interferents",
    "interpretation",
    "linearity",
    "lines",
    "lod",
    "lod_verification",
    "loq",
    "loq_against_claim",
    "loq_against_limit",
    "loq_verification",
    "mean_recovery",
    "migration",
    "next_verification",
    "normality",
    "outlier_policies",
    "outliers",
    "plan",
    "precision",
    "precision_against_claims",
    "precision_limits",
    "proficiency_tests",
    "quadratic_term",
    "recovery",
    "reference_materials",
    "reference_method",
    "residuals",
    "ruggedness",
    "samples",
    "selectivity",
    "series_effect",
    "slope_rsd",
    "standards",
    "type_b",
    "uncertainty",
    "uncertainty_from_precision",
    "weighting",
    "working_range",
]
