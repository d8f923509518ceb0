"""The legislative limits and their calibration ranges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Paragraph
from muhelpers.document.checks import WORST_FIRST
from muhelpers.document.numbers import exact, with_unit
from muhelpers.document.text import Text, verdict
from muhelpers.inputs.mass_fraction import is_per_area, is_per_volume
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import in_unit, scoped_table
from muhelpers.validation.plan.legal_limits import CalibrationRange, LegalLimit


def limit_text(limit: LegalLimit | None) -> str:
    """The limit as the campaign gives it."""
    if limit is None:
        return "none given"
    stated = limit.stated
    parts = [f"{stated.type} {stated.value if stated.value.unit else limit.quantity}"]
    if stated.value.unit not in ("", limit.quantity.unit):
        parts[0] += f" = {with_unit(exact(limit.quantity.value), limit.quantity.unit)}"
    if stated.sharing > 1:
        parts.append(f"shared by {stated.sharing}")
    if stated.reduction_factor != 1:
        parts.append(f"reduction factor {exact(stated.reduction_factor)}")
    return ", ".join(parts)


def _outcome(item: CalibrationRange) -> Text:
    verdicts = [check.verdict for check in item.checks()]
    return verdict("incomplete" if "not assessed" in verdicts else min(verdicts, key=WORST_FIRST.index))


@view(CalibrationRange, lists_checks=True)
def calibration_range(items: Sequence[CalibrationRange], page: Page) -> Iterator[Block]:
    yield scoped_table(
        items,
        page,
        [
            ("Limit", lambda item: limit_text(item.limit)),
            ("Range demanded", lambda item: f"≤\u00a0{exact(item.low)} to ≥\u00a0{exact(item.extended)}"),
            ("Standards", lambda item: f"{exact(item.levels[0])} to {exact(item.levels[-1])}"),
            ("Levels within", lambda item: f"{item.points_within} (≥\u00a0{item.points_demanded})"),
            ("Verdict", _outcome),
        ],
        in_unit(page, "EUR 24105, 5.2.3.1."),
        whole=True,
    )
    yield from map(Paragraph, dict.fromkeys(remark for item in items for remark in _remarks(item)))
    units = {item.limit.stated.value.unit or page.unit for item in items} | {page.unit}
    if len({is_per_area(unit) for unit in units}) > 1:
        yield Paragraph("Areas and masses are converted at 6 dm² for each kg of food.")
    if len({is_per_volume(unit) for unit in units}) > 1:
        yield Paragraph(f"Volumes and masses are converted at {exact(getattr(page.campaign, 'density', 1))} kg/L.")


def _remarks(item: CalibrationRange) -> Iterator[str]:
    for check in item.checks():
        if check.verdict == "warning":
            yield f"Warning on the {check.criterion.title.lower()}: {check.reason}."
