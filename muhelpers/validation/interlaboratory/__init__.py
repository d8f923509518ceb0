"""An interlaboratory comparison: the method's precision, and each laboratory's standing (ISO 5725-2, ISO 13528)."""

from muhelpers.validation.interlaboratory.consistency import mandel
from muhelpers.validation.interlaboratory.estimates import precision
from muhelpers.validation.interlaboratory.layout import studies
from muhelpers.validation.interlaboratory.overview import horrat, typical_values
from muhelpers.validation.interlaboratory.proficiency import consensus, z_scores
from muhelpers.validation.interlaboratory.screening import outlier_tests

__all__ = ["consensus", "horrat", "mandel", "outlier_tests", "precision", "studies", "typical_values", "z_scores"]
