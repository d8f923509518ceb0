"""The campaign of the basic validation (EUR 24105, chapter 7)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.validation import layouts
from muhelpers.inputs.validation.study import Level, Study


class Basic(Study):
    LEVEL: ClassVar[Level] = "basic"
    OUTLINE: ClassVar[Outline] = Outline(
        "Method validation, basic level",
        passed="Near the level studied, the method meets the basic level's criteria for {}",
        failed="The method is not fit, or not at every level studied, for determining {}",
        required={
            "design": "Design of the study",
            "selectivity": "Selectivity",
            "calibration.residual": "Residuals",
            "precision.horwitz": "Precision",
            "trueness.recovery": "Recovery",
            "uncertainty.U": "Expanded uncertainty",
        },
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        **Study.TABLES,
        "lod_samples": layouts.LOD_SAMPLES,
        "results": layouts.RESULTS,
    }


SCHEMA = Basic
