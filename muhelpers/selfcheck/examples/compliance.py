"""Tables D.1-1 and H.4-2 of the EURL's guidance: the beef and the milk."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.dioxins import compliance
from muhelpers.inputs import shipped
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.compliance.layouts import RESULTS, UNCERTAINTY
from muhelpers.inputs.congeners import PCB_TEQ, PCDD_F_TEQ
from muhelpers.inputs.loading import check
from muhelpers.inputs.tables import Censored, Spread, Table
from muhelpers.records import Result, records_of
from muhelpers.selfcheck.example import Example
from muhelpers.selfcheck.examples.eurl_tables import BEEF, BY_ANALYTE
from muhelpers.sources import EURL

TITLE = "TEQs and their uncertainty"

_ROUNDED_U = "The table is computed from more digits of the relative uncertainty than table H.4-1 prints."


def _values(campaign: Compliance, sample: str) -> dict[tuple[str, str | None], float]:
    estimates = compliance.uncertainties(compliance.contents(campaign), campaign)
    results = (record for record in records_of(estimates, compliance.means(estimates)) if isinstance(record, Result))
    return {(each.name, each.scope.analyte): float(each.value) for each in results if each.scope.sample == sample}


def _beef() -> Iterator[Example]:
    results = (
        {"analyte": name, "loq": float(loq), "blank_loq": float(blank)}
        | {"result": Censored("below limit", float(x[1:])) if x.startswith("<") else float(x)}
        for name, _, x, loq, blank, _ in BEEF
    )
    uncertainties = ({"analyte": name, "u": Spread(float(u), True)} for name, u, *_ in BEEF)
    campaign = Compliance(unit="pg/g fat")
    campaign.attach([Table.of("results", RESULTS, results), Table.of("uncertainty", UNCERTAINTY, uncertainties)])
    found, source = _values(campaign, "sample"), EURL("table D.1-1")
    for name, *_, printed in [*BEEF, [PCDD_F_TEQ, "8"]]:
        yield Example(source, f"u of {name}, with the LOQ", printed, found["compliance.u_rel", name], "%")
    relative = 100 * found["compliance.U", PCDD_F_TEQ] / found["compliance.value", PCDD_F_TEQ]
    yield Example(source, f"U of {PCDD_F_TEQ}", "16", relative, "%")


def _milk() -> Iterator[Example]:
    campaign = check(shipped.example_folder("compliance") / "campaign.yaml")
    assert isinstance(campaign, Compliance)
    found, source, unit = _values(campaign, "milk of annex H"), EURL("table H.4-2"), campaign.unit
    contents = {row.analyte: row.result for row in campaign.table("results") if row.sample == "milk of annex H"}
    for name, _, _, printed in BY_ANALYTE:
        if name in contents:
            # Half of the last digit of the relative U, and of the absolute one.
            tolerance = 0.0005 * contents[name] + 0.005
            computed = 2 * found["compliance.u_rel", name] * contents[name] / 100
            yield Example(source, f"U of {name}", printed, computed, unit, tolerance, explanation=_ROUNDED_U)
    for name, teq, expanded, relative in ((PCDD_F_TEQ, "5.83", "0.97", "16.6"), (PCB_TEQ, "2.08", "0.50", "24.3")):
        yield Example(source, name, teq, found["compliance.value", name], unit)
        yield Example(source, f"U of {name}", expanded, found["compliance.U", name], unit)
        computed = 2 * found["compliance.u_rel", name]
        yield Example(source, f"Relative U of {name}", relative, computed, "%", 0.1, explanation=_ROUNDED_U)


def examples() -> Iterator[Example]:
    yield from _beef()
    yield from _milk()
