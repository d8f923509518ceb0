"""An Agilent MassHunter batch table: a row for each injection, and groups of columns under two header rows."""

import re
from dataclasses import dataclass, field

from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import Grid, quoted, refuse_oversized

_GROUP = re.compile(r"(.+) (Method|Results)")


@dataclass
class _Compound:
    """`columns` has the column of each header: its own, and with a prefix those of its qualifier and standard."""

    name: str
    standard: str = ""
    columns: dict[str, int] = field(default_factory=dict)


def read_masshunter(grid: Grid) -> LongForm | None:
    top = next((row for row in range(min(len(grid.rows) - 1, limits.HEADER_SEARCH_ROWS)) if _is_top(grid, row)), None)
    if top is None:
        return None
    about_sample, compounds = _groups(grid, top)
    body = [row for row in range(top + 2, len(grid.rows)) if any(grid.cell(row, c) for c in about_sample.values())]
    width = len(grid.rows[top + 1])
    for row in body:
        if any(grid.rows[row][width:]):
            raise grid.error("the row has more cells than the header", "Export the batch table again", row)
    refuse_oversized(grid.where(), len(body) * len(compounds), 0, 0)

    def spread(columns: list[int]) -> list[int]:
        return [column for column in columns for _ in body]

    areas = [each.columns.get("Area", next(iter(each.columns.values()))) for each in compounds]
    form = LongForm(grid, body * len(compounds), top + 1, spread(areas))
    for header, column in about_sample.items():
        form.add(header, form.rows, column)
    for header, names in (("Compound", [c.name for c in compounds]), ("IS Name", [c.standard for c in compounds])):
        form.fields.append(Field(header, [name for name in names for _ in body], form.rows, form.columns))
    for header in dict.fromkeys(header for each in compounds for header in each.columns):
        # A compound without this header points past the end of the row, where every cell is empty.
        form.add(header, form.rows, spread([each.columns.get(header, width) for each in compounds]))
    grid.facts["Export"] = "Agilent MassHunter batch table"
    grid.facts["Header row"] = f"{top + 1} and {top + 2}"
    form.further_headers = [top]
    return form


def _is_top(grid: Grid, row: int) -> bool:
    cells, below = grid.rows[row], grid.rows[row + 1]
    return (
        "Sample" in cells[:5]
        and any(cell.endswith(" Results") for cell in cells)
        and ("Name" in below or "Data File" in below)
    )


def _groups(grid: Grid, top: int) -> tuple[dict[str, int], list[_Compound]]:
    """A group is named in its first cell only. Qualifiers and an ISTD belong to the compound before them."""
    about_sample: dict[str, int] = {}
    compounds: list[_Compound] = []
    columns, prefix = about_sample, ""
    for column, header in enumerate(grid.rows[top + 1]):
        if group := _GROUP.fullmatch(grid.cell(top, column)):
            name = group[1]
            if compounds and name.startswith("Qualifier"):
                prefix = "IS Qualifier " if prefix.startswith("IS") else "Qualifier "
            elif compounds and name.endswith("(ISTD)"):
                standard = name.removesuffix("(ISTD)").strip()
                if compounds[-1].standard not in ("", standard):
                    what = f"two internal standards follow {quoted(compounds[-1].name)}"
                    raise grid.error(what, "Export the table with each compound followed by its own", top, column)
                compounds[-1].standard, prefix = standard, "IS "
            elif not compounds or name != compounds[-1].name:
                compounds.append(_Compound(name))
                columns, prefix = compounds[-1].columns, ""
            else:
                prefix = ""
        if header:
            columns.setdefault(prefix + header, column)
    names: set[str] = set()
    for each in compounds:
        if each.name in names:
            raise grid.error(f"two compounds are named {quoted(each.name)}", "Rename one", top)
        names.add(each.name)
    return about_sample, [each for each in compounds if each.columns]
