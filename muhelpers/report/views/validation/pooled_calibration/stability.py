"""Running means and REUs (Andersen, fig. 3), and slope against result (fig. 4)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Ellipse

from muhelpers.document.blocks import Block
from muhelpers.document.numbers import fixed, number
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration
from muhelpers.records import Scope
from muhelpers.report.figures import BLUE, GREY, RED, multiples
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, panel_title
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.validation.pooled_calibration.stability import EARLY, Repetitions, SlopeAgainstResult
from muhelpers.validation.pooled_calibration.unknowns import reu_of

_MOST_PANELS = 12


def _mark_certified(axes: Axes, scope: Scope, page: Page) -> None:
    stated = page.campaign.certificate(scope) if isinstance(page.campaign, PooledCalibration) else None
    if stated and stated.value:
        axes.axhline(stated.value.to(page.unit), color=RED, linestyle="--", linewidth=0.8)


def _omitted(items: Sequence[object]) -> str:
    return " Only the worked examples are drawn." * (len(items) > _MOST_PANELS)


@view(Repetitions)
def repetitions(items: Sequence[Repetitions], page: Page) -> Iterator[Block]:
    def mean(axes: Axes, item: Repetitions) -> None:
        axes.set_title(panel_title(item))
        axes.plot([step.n for step in item.running], [step.mean for step in item.running], ".-", color=BLUE, ms=2)
        _mark_certified(axes, item.scope, page)

    def reu(axes: Axes, item: Repetitions) -> None:
        points = [(step.n, value) for step in item.running if (value := reu_of(step)) is not None]
        axes.plot([n for n, _ in points], [value for _, value in points], ".-", color=BLUE, ms=2)
        axes.set(title=panel_title(item), ylim=(0, None))

    columns: Columns[Repetitions] = [
        FOR,
        (page.in_unit(f"Mean of the first {EARLY}"), lambda item: number(item.early.mean)),
        ("Their REU (%)", lambda item: number(reu_of(item.early), 3)),
        ("$n$", lambda item: str(item.running[-1].n)),
        (page.in_unit("Mean of all"), lambda item: number(item.running[-1].mean)),
        ("REU of all (%)", lambda item: number(reu_of(item.running[-1]), 3)),
    ]
    yield tabulate(items, columns)
    drawn, across = page.worked(items) if _omitted(items) else items, "Number of results"
    caption = "The running mean; a certified value is dashed." + _omitted(items)
    yield from multiples(drawn, mean, caption, across, str(page.in_unit("Mean")))
    yield from multiples(drawn, reu, "The running REU.", across, "REU (%)")


@view(SlopeAgainstResult)
def slope_against_result(items: Sequence[SlopeAgainstResult], page: Page) -> Iterator[Block]:
    def draw(axes: Axes, item: SlopeAgainstResult) -> None:
        width, height = (2 * COVERAGE_FACTOR * each.sd for each in (item.slopes, item.results))
        axes.add_patch(Ellipse((item.slopes.mean, item.results.mean), width, height, fill=False, color=GREY))
        axes.plot(*zip(*item.points, strict=True), "o", color=BLUE, markersize=2.5, mfc="none", mew=0.6)
        axes.set_title(panel_title(item))
        axes.locator_params(axis="x", nbins=3)
        _mark_certified(axes, item.scope, page)

    columns: Columns[SlopeAgainstResult] = [
        FOR,
        ("Mean slope", lambda item: number(item.slopes.mean)),
        ("Its $s$", lambda item: number(item.slopes.sd)),
        ("Correlation $r$", lambda item: fixed(item.r, 2)),
        ("Outside the ellipse", lambda item: f"{item.outside} of {len(item.points)}"),
        ("Outside (%)", lambda item: fixed(item.percent_outside, 1)),
    ]
    yield tabulate(items, columns)
    caption = "The ellipse spans two standard deviations each way; a certified value is dashed." + _omitted(items)
    drawn = page.worked(items) if _omitted(items) else items
    yield from multiples(drawn, draw, caption, "Slope of the series' calibration", str(page.in_unit("Result")))
