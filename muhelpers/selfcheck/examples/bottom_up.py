"""The budgets of the paper on PCBs in ambient air, recomputed from the example campaign."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from muhelpers.inputs import shipped
from muhelpers.inputs.campaigns.bottom_up import BottomUp
from muhelpers.inputs.loading import check
from muhelpers.selfcheck.example import Example
from muhelpers.sources import PCB_AIR
from muhelpers.uncertainty import bottom_up
from muhelpers.uncertainty.bottom_up.combination import Budget, Combination, EquationBudgets

TITLE = "Bottom-up budget of PCBs in urban dust"

_ROUNDED = "The paper works with more digits than it prints for its inputs: half a percent is allowed."
_DELTA = "Table 3(c) leaves δ out of two sensitivities, which raises u(η) and with it u of the result."
_IDEAL = "This does not follow from the printed inputs."

# By table and equation: the value, then the sensitivity to each quantity in the order of the equation.
_TABLES = {
    ("3(a)", "Gravimetric", "x_srm"): "24.475 2.97 23.7 31.6 -36.1 -0.0616",
    ("3(b)", "Gravimetric", "x_ext"): "8.244 387 -3191",
    ("3(c)", "Gravimetric", "eta"): "0.679 2.28 0.012 0.876 -1.79 -0.021",
    ("3(d)", "Gravimetric", "delta"): "0.775 1.18 -0.912",
    ("4(a)", "Volumetric", "x_srm"): "25.108 4.45 20.2 -35.7 -0.0632",
    ("4(b)", "Volumetric", "c_ext"): "5.640 264 -1494",
    ("4(c)", "Volumetric", "eta"): "0.704 2.36 0.018 -1.44 -0.021",
    ("5(a)", "Mixed", "x_srm"): "26.853 4.76 21.6 -40.8 -0.0676",
    ("5(b)", "Mixed", "c_ext"): "5.640 265 -1494",
    ("5(c)", "Mixed", "eta"): "0.658 2.21 0.018 -1.35 -0.019",
}
_UNCERTAINTIES = {"3(a)": "2.746", "3(b)": "0.857", "4(a)": "2.929", "4(b)": "0.593", "4(c)": "0.035"}
_UNCERTAINTIES |= {"5(a)": "3.045", "5(b)": "0.593", "5(c)": "0.028"}
_CORRECTED = {"-1.79": "-1.39", "-0.021": "-0.017", "2.746": "2.71"}

_SPIKE = {
    "model": {"m_spike": "V * rho", "m_int": "m_spike * x_spike", "x_int": "m_int / m_ext"},
    "unit": "ng/g",
    "inputs": {
        "V": {"value": "0.050 mL", "u": "0.25 µL"},
        "rho": {"value": "659.36 mg/mL", "u": "1.37 mg/mL"},
        "x_spike": {"value": "1284.6 ng/g", "u": "4.5 ng/g"},
        "m_ext": {"value": "1032.2 mg", "u": "0.6 mg"},
    },
}


def _printed(table: str, what: str, printed: str, computed: float, unit: str = "") -> Example:
    source = PCB_AIR(f"table {table}")
    if table.startswith("3") and printed in _CORRECTED:
        return Example(source, what, printed, computed, unit, corrected=_CORRECTED[printed], explanation=_DELTA)
    if (exactly := Example(source, what, printed, computed, unit)).agrees:
        return exactly
    allowed = exactly.allowed + float(abs(Decimal(printed)) / 200)
    return Example(source, what, printed, computed, unit, allowed, explanation=_ROUNDED)


def _steps(campaign: BottomUp) -> dict[tuple[str | None, str], Combination]:
    found = bottom_up.equation_budgets(bottom_up.estimates(bottom_up.models(campaign), {}))
    budgets = (each for each in found if isinstance(each, EquationBudgets))
    return {(each.scope.series, step.name): step for each in budgets for step in each.steps}


def _equations(campaign: BottomUp) -> Iterator[Example]:
    steps = _steps(campaign)
    for (table, scenario, name), figures in _TABLES.items():
        step, (value, *sensitivities) = steps[scenario, name], figures.split()
        yield _printed(table, name, value, step.value, step.unit)
        for term, printed in zip(step.terms, sensitivities, strict=True):
            per = ", per mg" * (term.unit == "mg")
            yield _printed(table, f"Sensitivity of {name} to {term.name}{per}", printed, term.sensitivity or 0)
        if table in _UNCERTAINTIES:
            yield _printed(table, f"u of {name}", _UNCERTAINTIES[table], step.u_c, step.unit)


def _expanded(campaign: BottomUp) -> Iterator[Example]:
    found = bottom_up.budgets(bottom_up.estimates(bottom_up.models(campaign), {}))
    relative = {
        each.scope.series: each.result.relative(each.expanded) or 0 for each in found if isinstance(each, Budget)
    }
    source = PCB_AIR("table 6")
    yield Example(source, "U, gravimetric", "22.4", relative["Gravimetric"], "%", None, "22.1", _DELTA)
    yield Example(source, "U, volumetric", "23.3", relative["Volumetric"], "%")
    yield Example(source, "U, mixed", "22.7", relative["Mixed"], "%")
    for name, printed, right in (("Gravimetric", "2.5", "6.1"), ("Volumetric", "8.2", "9.7"), ("Mixed", "7.6", "8.0")):
        what = f"U without the GC-MS repeatability, {name.lower()}"
        yield Example(PCB_AIR("3.4"), what, printed, relative[f"{name}, ideal GC-MS"], "%", None, right, _IDEAL)


def _spike() -> Iterator[Example]:
    steps, source = _steps(BottomUp.model_validate(_SPIKE)), PCB_AIR("3.1")
    for name, what, value, u in (
        ("m_spike", "Solution spiked", "32.97", "0.18"),
        ("m_int", "Internal standard spiked", "42.35", "0.27"),
        ("x_int", "Internal standard in the extract", "41.03", "0.27"),
    ):
        step = steps[None, name]
        yield Example(source, what, value, step.value, step.unit)
        yield Example(source, f"{what}: u", u, step.u_c, step.unit)


def examples() -> Iterator[Example]:
    campaign = check(shipped.example_folder("bottom_up") / "campaign.yaml")
    if not isinstance(campaign, BottomUp):
        raise TypeError("the example of bottom_up is the campaign of another notebook")
    yield from _spike()
    yield from _equations(campaign)
    yield from _expanded(campaign)
