"""The campaign of the standard validation (EUR 24105, chapter 6)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.campaigns.basic import Basic
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.validation import layouts
from muhelpers.inputs.validation.study import Level, Study


class Standard(Study):
    LEVEL: ClassVar[Level] = "standard"
    OUTLINE: ClassVar[Outline] = Outline(
        "Method validation, standard level",
        passed="Within the working range below, the method is fit for determining {}",
        failed="The method is not fit, or not at every level studied, for determining {}",
        required={
            "design": "Design of the study",
            "selectivity": "Selectivity",
            "calibration.slope_rsd": "RSD of the slope",
            "calibration.residual": "Residuals",
            "calibration.mandel": "Mandel's test",
            "precision.horwitz": "Precision",
            "trueness.recovery": "Recovery",
            "uncertainty.U": "Expanded uncertainty",
        },
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        **Basic.TABLES,
        "loq_samples": layouts.LOQ_SAMPLES,
        "comparison": layouts.COMPARISON,
    }


SCHEMA = Standard
