"""The tables of an isotope-dilution batch."""

from __future__ import annotations

from muhelpers.inputs.tables import CAMPAIGN_UNIT, SERIES, Censored, Column, Layout, Row

SOLUTIONS = ("calibration", "check")
"""The injections that are standard solutions. All others are extracts."""

INJECTIONS = Layout(
    "One row for each solution and extract, in the order in which they were run.",
    (
        Column("sample", "text", "The injection's name, as in the peaks table.", synonyms=("injection",)),
        Column(
            "type",
            "choice",
            "A calibration solution, the daily check, a procedure blank, a sample or a reference sample.",
            choices=(*SOLUTIONS, "blank", "sample", "reference"),
        ),
        Column(
            "mass",
            "number",
            "The mass extracted; nominal for a blank. It is on the basis of the campaign's unit, "
            "unless dry_matter or fat gives that share of it.",
            False,
            "g",
        ),
        Column("dry_matter", "percent", "The share of dry matter in that mass.", False),
        Column("fat", "percent", "The share of fat in that mass.", False),
        Column("duplicate_of", "text", "For a second portion: the name of the first.", False),
        Column("material", "text", "For a reference sample: its material in the reference table.", False),
        SERIES,
        Column("date", "date", "The day of the injection, to verify that each day has its check.", False),
        Column("resolution", "number", "The mass resolution.", False),
        Column("valley", "percent", "The valley between 2,3,7,8-TCDD and its nearest isomer.", False),
        Column("second_column", "text", "The second GC column on which the result was confirmed.", False),
        Column("description", "text", "What the sample is, for the test report.", False),
    ),
)
PEAKS = Layout(
    "One row for each native congener, labelled standard and homologue total of each injection.",
    (
        Column("sample", "text", "The injection's name.", synonyms=("injection",)),
        Column("analyte", "text", "Such as 2,3,7,8-TCDD, 13C12-2,3,7,8-TCDD or Total TCDD."),
        Column("rt", "measured", "The retention time.", False, "min", synonyms=("retention time",)),
        Column("area1", "measured", "The area of the lighter ion; n.d. if there is no peak."),
        Column("area2", "measured", "The area of the heavier ion; n.d. if there is no peak."),
        Column("sn", "measured", "The signal-to-noise ratio.", False, synonyms=("s/n", "signal to noise")),
        Column("amount", "number", "The amount of a standard added, or of a native in a solution.", False, "pg"),
        Column("concentration", "number", "With volume, in place of amount: the spiking solution.", False, "pg/µL"),
        Column("volume", "number", "With concentration: the volume added.", False, "µL"),
        Column("noise", "number", "The area, of both ions together, that a peak at S/N 1 would have here.", False),
        Column("points", "integer", "The number of scans across the peak.", False),
    ),
    congeners=True,
)
REFERENCE = Layout(
    "The accepted values of the reference samples.",
    (
        Column("material", "text", "The reference material; may be left out if there is one.", False),
        Column("analyte", "text", "A congener, or a sum such as WHO-PCDD/F-TEQ at its upper bound."),
        Column("value", "number", "The accepted value.", unit=CAMPAIGN_UNIT),
        Column("tolerance", "spread", "The deviation allowed; 20 % if not given.", False, CAMPAIGN_UNIT),
    ),
    congeners=True,
)
BLANKS = Layout(
    "Earlier procedure blanks, for limits from their mean and standard deviation.",
    (
        Column("analyte", "text", "The congener."),
        Column("amount", "measured", "The amount found in one blank's extract, or n.d.", unit="pg"),
    ),
    congeners=True,
)


def number_in(cell: float | Censored | None) -> float | None:
    return None if isinstance(cell, Censored) else cell


def unreadable(cell: float | Censored) -> bool:
    """Whether a cell says nothing about the size of a peak. One that is not detected says that it is small."""
    return isinstance(cell, Censored) and cell.kind in ("not measured", "over range")


def amount_in(peak: Row) -> float | None:
    """The amount in pg: as given, or concentration × volume (EURL 2017, eq. 27)."""
    amount: float | None = peak.amount
    return amount if peak.concentration is None or peak.volume is None else peak.concentration * peak.volume
