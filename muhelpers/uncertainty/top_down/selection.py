"""The data that an estimate may rest on: those of its matrix group, in order of date (EURL 2017, 5, 6.4, 9.4)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from muhelpers.inputs.campaigns.top_down import BIAS_TABLES, TopDown
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import sum_weights
from muhelpers.inputs.matrix_groups import matrix_group
from muhelpers.inputs.tables import Row
from muhelpers.records import Note, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.period import Period, date_of, months_later
from muhelpers.uncertainty.top_down.runs import whole_runs

Materials = Mapping[str, Sequence[Row]]
_Sorted = dict[str, dict[str, dict[str, list[Row]]]]


@dataclass(frozen=True)
class Evidence:
    """`rows` are by table, analyte and material or sample. `dates` are all that occur, in order."""

    campaign: TopDown
    rows: Mapping[str, Mapping[str, Materials]]
    analytes: tuple[str, ...]
    dates: tuple[date, ...]
    period: Period
    notes: tuple[Note, ...]

    def of(self, role: str, analyte: str) -> Materials:
        return self.rows[role].get(analyte, {})

    @property
    def next_evaluation(self) -> date | None:
        """EURL 2017, 9.4."""
        return self.period.newest and months_later(self.period.newest, self.campaign.review_months)

    def records(self) -> Iterable[Record]:
        if self.period.newest and self.next_evaluation:
            yield Result("window.newest", self.period.newest.isoformat())
            yield Result("window.next_evaluation", self.next_evaluation.isoformat(), headline="Next evaluation due")
        if self.period.changes:
            yield Result("window.start", self.period.start.isoformat(), headline="Last major change")
        if any("TEQ" in identify(analyte).name for analyte in self.analytes):
            yield Result("teq.scheme", self.campaign.tef)
        yield from self.notes


def _sorted(campaign: TopDown, notes: list[Note]) -> _Sorted:
    """Control samples must be of the group itself; bias may come from all food, or all feed (EURL 2017, C.2.1)."""
    wanted = matrix_group(campaign.matrix_group) if campaign.matrix_group else None
    tables: _Sorted = {role: {} for role in campaign.TABLES}
    for role, analytes in tables.items():
        column = "sample" if role == "duplicates" else "material"
        admitted = wanted and (wanted.main if role in BIAS_TABLES else wanted)
        for (analyte, name), rows in campaign.table(role).groups("analyte", column).items():
            group = rows.rows[0].group and matrix_group(rows.rows[0].group)
            if admitted and group and not admitted.contains(group):
                text = f"Left out of the {role} data: its group is {group.label}, not {admitted.label}."
                notes.append(Note("exclusion", text, Scope(material=name), EURL("chapter 5")))
            else:
                analytes.setdefault(analyte, {})[name] = sorted(rows, key=date_of)
    return tables


def _add_sums(tables: _Sorted, campaign: TopDown) -> Iterator[Note]:
    """A sum that has bias data, and congeners in place of its own control results, gets those from the congeners."""
    qc = tables["qc"]
    for name, weights in sum_weights(campaign.tef).items():
        if not any(name in tables[role] for role in BIAS_TABLES):
            continue
        for material in qc.get(next(iter(weights)), ()):
            if material not in qc.get(name, ()):
                runs = whole_runs({congener: qc.get(congener, {}).get(material, ()) for congener in weights})
                sums = [
                    Row(
                        {
                            **row.cells,
                            "analyte": name,
                            "result": math.fsum(w * x for w, x in zip(weights.values(), values, strict=True)),
                        },
                        row.where,
                    )
                    for row, values in runs
                ]
                if sums:
                    qc.setdefault(name, {})[material] = sums
                    text = "The control results are the upper bounds of those analyses that have every congener."
                    yield Note("warning", text, Scope(name, material=material))


def _mixed_groups(tables: _Sorted) -> Iterator[Note]:
    written = {rows[0].group for table in tables.values() for each in table.values() for rows in each.values()}
    if {"1", "2"} <= {matrix_group(group).main.number for group in written if group}:
        text = "Food and feed are pooled, though they are separate groups. Make a report for each, with matrix_group."
        yield Note("warning", text, source=EURL("annex A"))


def evidence(campaign: TopDown) -> Evidence:
    """Sort the campaign's tables, and set the window by their newest date."""
    notes: list[Note] = []
    tables = _sorted(campaign, notes)
    notes += [*_add_sums(tables, campaign), *_mixed_groups(tables)]
    named = [
        analyte for role in campaign.TABLES for analyte in (*tables[role], *campaign.table(role).distinct("analyte"))
    ]
    rows = (row for table in tables.values() for each in table.values() for rows in each.values() for row in rows)
    dates = sorted({row.cells["date"] for row in rows} - {None})
    period = Period(dates[-1] if dates else None, campaign.window, campaign.changes)
    return Evidence(campaign, tables, tuple(dict.fromkeys(named)), tuple(dates), period, tuple(dict.fromkeys(notes)))
