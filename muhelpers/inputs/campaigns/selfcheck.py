"""The campaign behind `muhelpers selfcheck`. It has no data: the publications' examples are in the package."""

from __future__ import annotations

from typing import ClassVar

from muhelpers.inputs.campaign import Campaign, Outline


class Selfcheck(Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Software validation",
        passed="",
        failed="This installation does not reproduce the published values of {}",
        subject="material",
        subject_word="method",
        required={"selfcheck": "Worked examples"},
    )


SCHEMA = Selfcheck
