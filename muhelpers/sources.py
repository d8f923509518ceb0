"""The publications that formulas and criteria cite. A report lists those it has cited."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    short: str
    reference: str

    def __call__(self, clause: str) -> str:
        """Cite a clause: `JRC("5.2.7.1.4")` is "EUR 24105, 5.2.7.1.4"."""
        return f"{self.short}, {clause}"


JRC = Publication(
    "EUR 24105",
    "Bratinova, Raffael, Simoneau: Guidelines for performance criteria and validation procedures of analytical "
    "methods used in controls of food contact materials. EUR 24105 EN, 2009.",
)
EURL = Publication(
    "EURL 2017",
    "Eppe et al.: Guidance document on measurement uncertainty for laboratories performing PCDD/F and PCB analysis "
    "using isotope dilution mass spectrometry, 2017.",
)
HORIZONTAL = Publication(
    "Horizontal",
    "Project HORIZONTAL, deliverable D 3.18: draft European standard for PCDD, PCDF and DL-PCB in soil, sludge and "
    "biowaste, 2007.",
)
ANDERSEN = Publication(
    "Andersen", "Andersen, Alfaloje: Pooled calibrations and retainment of outliers improved chemical analysis."
)
PCB_AIR = Publication(
    "PCB-air",
    "A paper on the measurement equation and uncertainty budget for PCBs in ambient air by GC-MS (NIST SRM 1649a).",
)
GUM = Publication("JCGM 100", "JCGM 100:2008, Guide to the expression of uncertainty in measurement.")
GUM_MONTE_CARLO = Publication("JCGM 101", "JCGM 101:2008, Propagation of distributions using a Monte Carlo method.")
ISO_5725 = Publication(
    "ISO 5725-2", "ISO 5725-2:1994, Basic method for the determination of repeatability and reproducibility."
)
ISO_13528 = Publication("ISO 13528", "ISO 13528:2022, Statistical methods for use in proficiency testing.")
ISO_28037 = Publication(
    "ISO/TS 28037", "ISO/TS 28037:2010, Determination and use of straight-line calibration functions."
)
DIN_32645 = Publication("DIN 32645", "DIN 32645, Decision limit, detection limit and determination limit.")
CONTAMINANTS = Publication(
    "Regulation (EU) 2023/915",
    "Commission Regulation (EU) 2023/915 on maximum levels for certain contaminants in food.",
)
FEED_ANALYSIS = Publication(
    "Regulation (EC) 152/2009",
    "Commission Regulation (EC) No 152/2009 laying down the methods of sampling and analysis for the official control "
    "of feed.",
)
ILAC_G8 = Publication("ILAC G8", "ILAC G8, Guidelines on decision rules and statements of conformity.")

PUBLICATIONS = tuple(value for value in list(globals().values()) if isinstance(value, Publication))
