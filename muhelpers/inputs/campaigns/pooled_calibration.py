"""The campaign of pooled calibrations (Andersen and Alfaloje)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import ClassVar

from pydantic import Field

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Campaign, Outline
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.schema import Amount, Positive
from muhelpers.inputs.stated import Stated
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, SERIES, Censored, Column, Layout
from muhelpers.inputs.units import Quantity
from muhelpers.records import Scope

_RESPONSE = Column("response", "measured", "The detector's response; negative ones are kept.")
_INTERNAL = Column("internal_standard", "number", "The response of the internal standard, if there is one.", False)

CALIBRATION = Layout(
    "Every standard of every calibration, up into the range where the detector saturates.",
    (
        ANALYTE,
        SERIES,
        Column("concentration", "number", "The nominal concentration; the same in each series.", unit=CAMPAIGN_UNIT),
        _RESPONSE,
        _INTERNAL,
    ),
)
BLANKS = Layout(
    "Blanks of independent series. Without this table the zero standards serve.",
    (ANALYTE, SERIES, _RESPONSE, _INTERNAL),
)
SAMPLES = Layout(
    "Unknowns and reference materials, in the order of measurement: each row with a response or a result.",
    (
        ANALYTE,
        SERIES,
        Column("sample", "text", "The unknown or reference material."),
        replace(_RESPONSE, description="Its response, which is read off the line of its series.", required=False),
        Column("result", "measured", "Or its concentration in the solution measured.", False, CAMPAIGN_UNIT),
        _INTERNAL,
    ),
)


def is_given(cell: object) -> bool:
    return cell is not None and cell != Censored("not measured")


class PooledCalibration(Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Method validation by pooled calibrations",
        required={"pooled.ula": "Upper limit of analysis", "pooled.lla": "Lower limit of analysis"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {"calibration": CALIBRATION, "blanks": BLANKS, "samples": SAMPLES}
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "pooled.series": Adjustable("minimum", "", "Independent calibrations"),
        "pooled.repetitions": Adjustable("minimum", "", "Results of each sample"),
        "pooled.control": Adjustable("range", "", "REU of the repetitions over REU of the calibration"),
    }

    upper_limit: Amount | None = None
    """The end of the straight range, in place of searching for it."""
    upper_limits: dict[str, Amount] = Field(default_factory=dict)
    """The same by analyte, where they differ."""
    loq: dict[str, Amount] = Field(default_factory=dict)
    """By analyte, the conventional LOQ to compare with, such as the manufacturer's; estimated if not given."""
    certified: dict[str, dict[str, Stated]] = Field(default_factory=dict)
    """By reference material and then by analyte, the certified value in the solution measured, with its uncertainty."""
    density: Positive = 1.0
    """Of the solutions, in kg/L, to turn a concentration into the mass fraction that Horwitz needs."""

    def upper_limit_of(self, analyte: str | None) -> float | None:
        limit = self.upper_limits.get(analyte or "", self.upper_limit)
        return limit.to(self.unit) if limit else None

    def certificate(self, scope: Scope) -> Stated | None:
        return self.certified.get(scope.sample or "", {}).get(scope.analyte or "")

    def named_analytes(self) -> Iterable[str]:
        return [*self.upper_limits, *self.loq, *(name for values in self.certified.values() for name in values)]

    def problems(self) -> Iterable[Problem]:
        analytes = self.table("calibration").distinct("analyte")
        yield from self._amount_problems(("upper_limit",), self.upper_limit)
        for key, amounts in (("upper_limits", self.upper_limits), ("loq", self.loq)):
            for analyte, amount in amounts.items():
                yield from self._amount_problems((key, analyte), amount)
                if analyte not in analytes:
                    yield self.problem((key, analyte), "it has no calibration", suggestion(analyte, analytes))
        yield from self._certificate_problems()
        yield from self._row_problems(analytes)
        yield from self._internal_standard_problems()

    def _amount_problems(self, key: tuple[str, ...], amount: Quantity | None) -> Iterator[Problem]:
        yield from self.unit_problems(key, amount)
        if amount and amount.value <= 0:
            yield self.problem(key, f"'{amount}' is not above zero", "Give a positive concentration")

    def _certificate_problems(self) -> Iterator[Problem]:
        samples = self.table("samples").groups("sample")
        for material, values in self.certified.items():
            if material not in samples:
                yield self.problem(
                    ("certified", material), "it is not among the samples", suggestion(material, samples)
                )
                continue
            measured = samples[material].distinct("analyte")
            for analyte, stated in values.items():
                key = ("certified", material, analyte)
                yield from self._amount_problems(key, stated.value)
                if stated.value is None:
                    yield self.problem(key, "the certified value is missing", "Add value")
                if analyte not in measured:
                    yield self.problem(key, "it was not measured in this material", suggestion(analyte, measured))

    def _row_problems(self, analytes: list[str]) -> Iterator[Problem]:
        calibrated = self.table("calibration").groups("analyte", "series")
        for row in self.table("calibration"):
            if row.concentration < 0:
                yield Problem(row.where, "the concentration is negative", "Correct it")
        for role in ("blanks", "samples") if analytes else ():
            for analyte, rows in self.table(role).groups("analyte").items():
                if analyte not in analytes:
                    yield Problem(rows.rows[0].where, f"'{analyte}' has no calibration", suggestion(analyte, analytes))
        for row in self.table("samples"):
            if is_given(row.response) == is_given(row.result):
                yield Problem(row.where, "a sample needs either a response or a result", "Give one of them")
            elif is_given(row.response) and row.analyte in analytes and (row.analyte, row.series) not in calibrated:
                what = f"series '{row.series}' has no calibration to read this response off"
                yield Problem(row.where, what, "Give the series of its calibration, or a result")

    def _internal_standard_problems(self) -> Iterator[Problem]:
        for role in self.TABLES:
            for rows in self.table(role).groups("analyte").values():
                measured = [row for row in rows if role != "samples" or is_given(row.response)]
                for row in measured if any(row.internal_standard is not None for row in measured) else ():
                    if row.internal_standard is None or row.internal_standard <= 0:
                        what = "the internal standard has no response above zero, and in other rows it has"
                        yield Problem(row.where, what, "Give it, or exclude the row")


SCHEMA = PooledCalibration
