"""Layouts like the notebooks', kept apart so that the reader is tested by itself."""

from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, SD, SERIES, Column, Layout, N

LEVEL = Column("level", "number", "", unit=CAMPAIGN_UNIT)
RESPONSE = Column("response", "measured", "")
SAMPLES = Layout("", (ANALYTE, SERIES, LEVEL, RESULT, SD, N))
FORTIFIED = Layout("", (ANALYTE, SERIES, LEVEL, RESULT.optional(), RESPONSE.optional()))
CALIBRATION = Layout("", (ANALYTE, SERIES, Column("concentration", "number", "", unit=CAMPAIGN_UNIT), RESPONSE))
RESULTS = Layout(
    "",
    (
        Column("sample", "text", ""),
        Column("replicate", "text", "", False),
        ANALYTE,
        RESULT,
        Column("loq", "number", "", False, CAMPAIGN_UNIT),
    ),
    congeners=True,
)
CONTROL = Layout("", (Column("date", "date", "", False), RESULT))
UNCERTAINTY = Layout(
    "",
    (
        ANALYTE,
        Column("u", "spread", "", False, CAMPAIGN_UNIT),
        Column("U", "spread", "", False, CAMPAIGN_UNIT),
        Column("k", "number", "", False),
    ),
)


def cells(table, *columns):
    return [row.cells[columns[0]] if len(columns) == 1 else tuple(row.cells[c] for c in columns) for row in table]


def facts(table):
    return dict(table.understood[0][1])


def warnings(table):
    return "\n".join(note.text for note in table.notes)
