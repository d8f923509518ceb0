"""Table 1 and annexes B, C and G of the EURL's guidance."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from muhelpers.inputs import shipped
from muhelpers.inputs.campaigns.top_down import TopDown
from muhelpers.inputs.congeners import PCB_TEQ, PCDD_F_TEQ, TOTAL_TEQ
from muhelpers.inputs.loading import check
from muhelpers.inputs.tables import Spread, Table
from muhelpers.records import Result, Scope, records_of
from muhelpers.selfcheck.example import Example
from muhelpers.selfcheck.examples.eurl_tables import BY_ANALYTE, FORTIFIED_FEED, ONE_CRM
from muhelpers.sources import EURL
from muhelpers.uncertainty import target, top_down

TITLE = "Top-down uncertainty"

_ROUNDED = "The table is computed from more digits than it prints."
_FROM_MORE_DIGITS = {
    (EURL("table B.1-1"), "RSD of PCB 169"): 0.7,
    (EURL("table C.1.1-1"), "u_bias of 1,2,3,4,6,7,8-HpCDD"): 0.0015,
}
_THREE = "The table divides by three materials, though only two or one are certified for this congener."
_CORRECTED = {"1,2,3,7,8,9-HxCDF": "0.163", "1,2,3,4,7,8,9-HpCDF": "0.159", "OCDF": "0.278"}
# Table B.2-1, subgroup 1.1: the pooled RSD, the slope, and each material's mean, SD and count.
_POOLED = {
    PCDD_F_TEQ: ("5.8", "0.049", ((0.69, 0.05, 17), (1.26, 0.06, 13), (2.93, 0.16, 24), (4.36, 0.22, 12))),
    PCB_TEQ: ("5.1", "0.056", ((2.50, 0.11, 17), (1.15, 0.06, 13), (1.55, 0.08, 24), (3.78, 0.21, 12))),
}
_RECOVERIES = (97.4857, 97.8419, 97.0876, 97.2644, 97.1936, 96.8869)
_PARTICIPANTS = (("A", 8.0, 10, "-1.0", "-4.0"), ("B", 12.0, 20, "1.0", "1.6"), ("C", 16.0, 40, "3.0", "1.9"))


def _values(tables: Iterable[Table], **keys: Any) -> dict[tuple[str, Scope], float]:
    campaign = TopDown.model_validate(keys)
    campaign.attach(tables)
    data, fortification = top_down.evidence(campaign), top_down.fortification(campaign.fortification)
    steps = [*top_down.precision(data).values()], [*top_down.bias(data, fortification).values()], top_down.scores(data)
    results = (record for record in records_of(fortification, *steps) if isinstance(record, Result))
    return {(each.name, each.scope): each.value for each in results if not isinstance(each.value, str)}


def _table(role: str, rows: Iterable[Mapping[str, Any]]) -> list[Table]:
    return [Table.of(role, TopDown.TABLES[role], rows)]


def examples() -> Iterator[Example]:
    for what, limits, u_max, expanded in (
        ("TEQ", target.TEQ, "18.9", "38"),
        ("NDL-PCB by isotope dilution", target.NDL_PCB_BY_ISOTOPE_DILUTION, "18.9", "38"),
        ("NDL-PCB by other techniques", target.NDL_PCB_OTHERWISE, "26.5", "53"),
    ):
        yield Example(EURL("table 1"), f"Target u of {what}", u_max, limits.u_c, "%")
        yield Example(EURL("table 1"), f"Target U of {what}", expanded, limits.expanded, "%")
    for part in (_shipped_example, _pooled, _one_crm, _fortified, _fortified_feed, _scores):
        for example in part():
            tolerance = _FROM_MORE_DIGITS.get((example.source, example.what))
            yield replace(example, tolerance=tolerance, explanation=_ROUNDED) if tolerance else example


def _shipped_example() -> Iterator[Example]:
    campaign = check(shipped.example_folder("top_down") / "campaign.yaml")
    found = _values([campaign.table("qc"), campaign.table("reference")])
    for analyte, rsd, u_bias, _ in BY_ANALYTE:
        yield Example(EURL("table B.1-1"), f"RSD of {analyte}", rsd, found["uncertainty.u_rw", Scope(analyte)], "%")
        example = Example(
            EURL("table C.1.2-4"), f"u_bias of {analyte}", u_bias, found["uncertainty.u_bias", Scope(analyte)] / 100
        )
        yield (
            replace(example, corrected=_CORRECTED[analyte], explanation=_THREE) if analyte in _CORRECTED else example
        )
    found, total = _values([campaign.table("proficiency")]), Scope(TOTAL_TEQ)
    yield Example(EURL("C.2.1"), "Rounds that are usable", "6", found["bias.n", total])
    yield Example(EURL("C.2.1"), "RMS of the rounds", "11", found["bias.rms", total], "%")
    yield Example(EURL("C.2.1"), "Uncertainty of the assigned values", "1.9", found["bias.u_reference", total], "%")
    yield Example(EURL("C.2.1"), "u_bias from the rounds", "11", found["uncertainty.u_bias", total], "%")


def _pooled() -> Iterator[Example]:
    for analyte, (pooled, slope, materials) in _POOLED.items():
        rows = (
            {"analyte": analyte, "material": str(x), "result": x, "sd": Spread(s, False), "n": n}
            for x, s, n in materials
        )
        found = _values(_table("qc", rows))
        yield Example(EURL("B.2"), f"Pooled RSD of {analyte}", pooled, found["uncertainty.u_rw", Scope(analyte)], "%")
        yield Example(
            EURL("B.2"), f"Slope of s on the level of {analyte}", slope, found["precision.sd_slope", Scope(analyte)]
        )


def _one_crm() -> Iterator[Example]:
    rows = (
        {"analyte": analyte, "result": float(x), "sd": Spread(100 * float(rsd), True), "n": 6}
        | {"certified": float(certified), "U": Spread(float(expanded), False), "k": 2}
        for analyte, x, rsd, certified, expanded, _ in ONE_CRM
    )
    found = _values(_table("reference", rows))
    for analyte, *_, printed in ONE_CRM:
        computed = found["uncertainty.u_bias", Scope(analyte)] / 100
        yield Example(EURL("table C.1.1-1"), f"u_bias of {analyte}", printed, computed)


def _fortified() -> Iterator[Example]:
    rows = [{"material": str(x), "level": 100.0, "result": x} for x in _RECOVERIES]
    pipette = {"repeatability": {"u": "0.5 %"}, "bias": {"tolerance": "1.0 %"}}
    found = _values(_table("fortified", rows), fortification={"solution": {"U": "1.2 %", "k": "1.96"}, **pipette})
    yield Example(
        EURL("table C.3-1"), "u_fort, with k = 1.96", "0.9789", found["uncertainty.u_fortification", Scope()], "%"
    )
    yield Example(EURL("table C.3-1"), "RMS of the biases", "2.7237", found["bias.rms", Scope("analyte")], "%")
    yield Example(EURL("table C.3-1"), "u_bias", "2.8943", found["uncertainty.u_bias", Scope("analyte")], "%")
    for what, stated, printed, corrected, why in (
        ("u_conc, 1.2 % over 2", {"solution": {"U": "1.2 %", "k": "2"}}, "0.61", "0.60", "The annex divides by 1.96."),
        ("u_vol", pipette, "0.77", "0.76", "The annex rounds 1.0/√3 to 0.58 first."),
        (
            "u_vol of table C.3-2",
            {"s": {"u": "0.4 %"}, "b": {"tolerance": "0.6 %"}},
            "0.72",
            "0.53",
            "The table omits the √3.",
        ),
    ):
        computed = _values([], fortification=stated)["uncertainty.u_fortification", Scope()]
        yield Example(EURL("C.3"), what, printed, computed, "%", corrected=corrected, explanation=why)


def _fortified_feed() -> Iterator[Example]:
    """The single results are not printed, so one result with the printed RMS as its bias stands for them."""
    rows = ({"analyte": analyte, "level": 100.0, "result": 100 + float(rms)} for analyte, rms, _ in FORTIFIED_FEED)
    found = _values(_table("fortified", rows), fortification={"solution": {"u": "2.5 %"}, "volume": {"u": "0.72 %"}})
    for analyte, _, printed in FORTIFIED_FEED:
        what, computed = f"u_bias of {analyte}, with the printed u_vol", found["uncertainty.u_bias", Scope(analyte)]
        yield Example(EURL("table C.3-2"), what, printed, computed, "%")


def _scores() -> Iterator[Example]:
    assigned = {"assigned": 10.0, "u_assigned": Spread(3, True), "sigma_p": Spread(20, True), "k": 2}
    rows = (
        {"material": name, "result": x, "U": Spread(expanded, True), **assigned}
        for name, x, expanded, *_ in _PARTICIPANTS
    )
    found = _values(_table("proficiency", rows))
    for name, _, _, z, zeta in _PARTICIPANTS:
        for score, printed in (("z", z), ("zeta", zeta)):
            computed = found[f"proficiency.{score}", Scope("analyte", material=name)]
            yield Example(EURL("table G-2"), f"{score}-score of participant {name}", printed, computed)
